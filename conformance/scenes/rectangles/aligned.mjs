import { box, inCells, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, PALETTE, (color, index) => box(ctx, 4 + index, 6, 50 - 7 * index, 30 + 4 * index, color));
}
