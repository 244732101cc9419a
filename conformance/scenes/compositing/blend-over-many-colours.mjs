import { box, inCells, PALETTE } from "../../kit.mjs";

export const width = 256;
export const height = 256;

export default function draw(ctx) {
  const MODES =
    "multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity";
  inCells(ctx, 64, MODES.split(" "), (mode) => {
    for (const [index, color] of ["black", "white", "#808080", ...PALETTE].entries())
      box(ctx, 7 * index, 0, 7, 63, color);
    ctx.globalCompositeOperation = mode;
    for (const [index, color] of ["black", "white", "#606060", ...PALETTE].entries())
      box(ctx, 0, 7 * index, 63, 7, color);
  });
}
