import { BACKING } from "../api/backing.ts";
import { type Canvas, createCanvas } from "../index.ts";

/** A canvas with `scale` pixels each way for every unit of its size. The size itself may be past the limit. */
export function createScaledCanvas({ width, height }: { width: number; height: number }, scale: number): Canvas {
  const canvas = createCanvas(0, 0);
  canvas[BACKING].setDensity(scale);
  return Object.assign(canvas, { width, height });
}
