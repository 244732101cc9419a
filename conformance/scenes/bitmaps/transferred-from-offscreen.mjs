import { OffscreenCanvas } from "exact-canvas";
import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const source = new OffscreenCanvas(80, 80);
  box(source.getContext("2d"), 10, 10, 60, 60, "tomato");
  ctx.drawImage(source.transferToImageBitmap(), 8, 20);
  box(source.getContext("2d"), 0, 0, 30, 30, "navy");
  ctx.drawImage(source, 100, 20);
}
