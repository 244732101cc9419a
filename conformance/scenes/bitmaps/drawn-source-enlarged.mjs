import { createCanvas } from "exact-canvas";
import { disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const source = createCanvas(24, 16);
  disc(source.getContext("2d"), 12.3, 8.2, 6.5, "navy");
  ctx.imageSmoothingEnabled = false;
  ctx.drawImage(source, 0, 0, width, height);
}
