import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, [1, -1, 1, -1], (direction, index) => {
    ctx.rect(4, 4, 56, 56);
    ctx.rect(32 - 18 * direction, 14, 36 * direction, 36);
    ctx.rect(24, 24, 16, 16);
    ctx.fill(index < 2 ? "nonzero" : "evenodd");
  });
}
