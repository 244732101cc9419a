import { OffscreenCanvas } from "exact-canvas";
import { disc, inCells, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  const source = new OffscreenCanvas(48, 48);
  const sourceContext = source.getContext("2d");
  inCells(ctx, 64, PALETTE.slice(0, 3), (color, index) => {
    disc(sourceContext, 24, 24, 22 - 7 * index, color);
    ctx.drawImage(source, 8, 8);
  });
}
