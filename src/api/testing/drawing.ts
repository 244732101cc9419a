import { expect } from "vitest";
import { createCanvas } from "../canvas.ts";

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

export const newContext = (settings?) => createCanvas(20, 20).getContext("2d", settings);

export const pixelAt = (ctx, x, y) => Array.from(ctx.getImageData(x, y, 1, 1).data);

/** For `toThrow`: a DOMException, not the JavaScript error of the same name. */
export const domException = (name) => expect.objectContaining({ name, code: new DOMException("", name).code });

/** A 2×1 canvas: red, then green. */
export function redAndGreen() {
  const canvas = createCanvas(2, 1);
  const ctx = canvas.getContext("2d");
  const image = ctx.createImageData(2, 1);
  image.data.set([...RED, ...GREEN]);
  ctx.putImageData(image, 0, 0);
  return canvas;
}
