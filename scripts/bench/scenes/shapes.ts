import type { Context, Drawable, Library } from "../libraries.ts";
import { type Random, randomColor } from "../random.ts";

export const TAU = Math.PI * 2;

export const list = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));

export function disc(ctx: Context, x: number, y: number, radius: number): void {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, TAU);
}

export interface Band {
  left: number;
  width: number;
  middle: number;
  /** The most that one point differs from the next. */
  step: number;
}

/** A random walk from left to right, drawn back towards the middle. */
export function walk(ctx: Context, random: Random, points: number, { left, width, middle, step }: Band): void {
  ctx.beginPath();
  for (let i = 0, y = middle; i < points; i++) {
    y += (random() - 0.5) * step + (middle - y) * 0.01;
    ctx.lineTo(left + (i * width) / points, y);
  }
}

export function withStops(gradient: ReturnType<Context["createLinearGradient"]>, random: Random, alpha: number) {
  for (const offset of [0, 0.4, 1]) gradient.addColorStop(offset, randomColor(random, alpha));
  return gradient;
}

/** A 256×256 picture with smooth and sharp detail. */
export async function makePicture(library: Library): Promise<Drawable> {
  const ctx = library.createContext(256, 256);
  const image = ctx.getImageData(0, 0, 256, 256);
  for (let i = 0; i < 256 * 256; i++) {
    const [x, y] = [i & 255, i >> 8];
    image.data.set([x, 128 + 127 * Math.sin(x / 9) * Math.cos(y / 13), (x ^ y) & 32 ? y : 255 - y, 255], i * 4);
  }
  ctx.putImageData(image, 0, 0);
  // CanvasKit cannot draw one canvas on another.
  return library.name === "canvaskit-wasm" ? library.decode(library.encode(ctx, "image/png")) : ctx.canvas;
}
