import { box, inCells, tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, ["repeat", "repeat-x", "repeat-y", "no-repeat", "", null], (repetition) => {
    ctx.translate(20, 20);
    box(ctx, -18, -18, 60, 60, ctx.createPattern(tile(), repetition));
  });
}
