// Rough costs of going over a pixel, where filling it with a colour is 1. They bound an image's time at any size.
import type { PathData } from "../geometry/path.ts";
import type { Pen } from "../list/style.ts";

export const LAYER_COST = 2;
export const EFFECT_COST = 4;
export const TILE_COST = 16;

/** At most how much of its extent a stroke covers, if every segment crosses all of it. */
export function shareOfStroke({ length, hull }: PathData, { lineWidth }: Pen): number {
  const narrowest = Math.min(hull.right - hull.left, hull.bottom - hull.top) + lineWidth;
  return Math.min((length * lineWidth) / (3 * narrowest), 1) || 0;
}
