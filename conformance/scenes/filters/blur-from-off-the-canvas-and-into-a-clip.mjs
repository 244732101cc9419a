import { box, clipToBox } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  clipToBox(ctx, 0, 30, 150, 98);
  ctx.filter = "blur(8px)";
  box(ctx, -60, 10, 58, 100, "black");
  box(ctx, 110, 0, 60, 70, "crimson");
}
