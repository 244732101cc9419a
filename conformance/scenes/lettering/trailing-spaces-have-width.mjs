import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.font = "24px sans-serif";
  ctx.textAlign = "right";
  for (const [index, text] of ["end", "end ", "end    "].entries()) {
    const { width: advance } = ctx.measureText(text);
    box(ctx, 180 - advance, 12 + 38 * index, advance, 30, "khaki");
    ctx.fillStyle = "black";
    ctx.fillText(text, 180, 36 + 38 * index);
  }
}
