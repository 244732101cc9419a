// Rough costs of going over a pixel, where filling it with a colour is 1. They bound an image's time at any size.
import type { PathData } from "../geometry/path.ts";
import type { FilterStep, Operation } from "../list/drawing-effect.ts";
import type { Pen } from "../list/style.ts";

export const LAYER_COST = 2;
export const EFFECT_COST = 4;
export const TILE_COST = 16;
const STEP_COST = 8;

function stepsIn(operation: Operation): number {
  if (operation.kind === "convolve") return 1 + operation.weights.length / 2;
  if (operation.kind === "turbulence") return 4 * (1 + operation.octaves);
  if (operation.kind === "lighting") return 16;
  return operation.kind === "blur" || operation.kind === "erode" || operation.kind === "dilate" ? 3 : 1;
}

export function costOfSteps(steps: readonly FilterStep[]): number {
  return steps.reduce((sum, { operation }) => sum + STEP_COST * stepsIn(operation), EFFECT_COST);
}

/** At most how much of its extent a stroke covers, if every segment crosses all of it. */
export function shareOfStroke({ length, hull }: PathData, { lineWidth }: Pen): number {
  const narrowest = Math.min(hull.right - hull.left, hull.bottom - hull.top) + lineWidth;
  return Math.min((length * lineWidth) / (3 * narrowest), 1) || 0;
}
