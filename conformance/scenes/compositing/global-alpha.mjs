import { box, disc, inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, 0, 24, width, 16, "black");
  inCells(ctx, 64, [0, 0.2, 0.5, 0.9, 1.5, -1], (alpha) => {
    ctx.globalAlpha = 0.7;
    ctx.globalAlpha = alpha;
    disc(ctx, 32, 32, 26, "rgba(230, 40, 120, 0.9)");
  });
}
