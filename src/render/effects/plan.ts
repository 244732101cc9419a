// Which pixels each step of a filter has to make. Going forward finds where each result can have any ink, and going
// back finds how much of that is read, so that a huge filter region costs only what can be seen of it.
import type { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";

import { type FilterStep, makesInk, type Operation, SOURCE } from "../../list/drawing-effect.ts";
import { type Box, boxWithin, contains, intersect, union } from "../box.ts";

import { blurReach } from "../shadow.ts";
import { EVERYWHERE } from "./rasterize.ts";

/** Wider erosions and dilations are drawn at this radius, as in Chromium. */
const MAX_RADIUS = 256;
/** An edge this near to a pixel's is on it, but for rounding. */
const NEAR = 1e-3;

export interface PlannedStep extends FilterStep {
  /** The area in whole pixels. */
  readonly limit: Box | null;
  /** What it makes. Null when that is nothing, or nothing that is read. */
  box: Box | null;
  /** What it reads of its inputs. */
  reads: Box | null;
  /** The last step that reads it. */
  lastReader: number;
}

export function pixelsOf({ x, y, width, height }: Rectangle, { a, d, e, f }: Matrix): Box | null {
  const [left, top] = [a * x + e, d * y + f];
  return boxWithin(EVERYWHERE, left + NEAR, top + NEAR, left + a * width - NEAR, top + d * height - NEAR);
}

export function grown(box: Box, x: number, y: number, right = x, bottom = y): Box | null {
  return boxWithin(EVERYWHERE, box.left - x, box.top - y, box.right + right, box.bottom + bottom);
}

const common = (a: Box | null, b: Box | null): Box | null => a && b && intersect(a, b);

const joined = (a: Box | null, b: Box | null): Box | null => (a && b ? union(a, b) : (a ?? b));

/** How many pixels an operation looks to the left, up, to the right and down. */
export function reachOf(operation: Operation, { a, d }: Matrix): [number, number, number, number] {
  const around = (x: number, y: number): [number, number, number, number] => [x, y, x, y];
  switch (operation.kind) {
    case "offset": {
      if (operation.isExact) {
        const [x, y] = [operation.x * a, operation.y * d];
        return [Math.floor(x) + 1, Math.floor(y) + 1, -Math.floor(x), -Math.floor(y)];
      }
      // Whole pixels keep the picture sharp. Halves go down, as in Chromium.
      const [x, y] = [Math.ceil(operation.x * a - 0.5), Math.ceil(operation.y * d - 0.5)];
      return [x, y, -x, -y];
    }
    case "blur":
      return around(blurReach(operation.x * a), blurReach(operation.y * d));
    case "erode":
    case "dilate":
      return around(
        Math.min(Math.round(operation.x * a), MAX_RADIUS),
        Math.min(Math.round(operation.y * d), MAX_RADIUS),
      );
    case "convolve": {
      const { targetX, targetY, columns, rows } = operation;
      return [targetX, targetY, columns - 1 - targetX, rows - 1 - targetY];
    }
    case "displace":
      return around(Math.ceil(Math.abs(operation.scaleX * a) / 2), Math.ceil(Math.abs(operation.scaleY * d) / 2));
    case "lighting":
      return around(1, 1);
    default:
      return around(0, 0);
  }
}

function inkOf(operation: Operation, inputs: (Box | null)[], toGrid: Matrix): Box | null {
  if (makesInk(operation)) return EVERYWHERE;
  if (operation.kind === "blend" && operation.operator === "source-in") return common(inputs[0], inputs[1]);
  const ink = operation.kind === "displace" ? inputs[0] : inputs.reduce(joined, null);
  const [left, top, right, bottom] = reachOf(operation, toGrid);
  return ink && grown(ink, right, bottom, left, top);
}

/** The source has its plan at the index SOURCE. `ink` holds all that it draws, and is not cut to the region. */
export function planSteps(
  steps: readonly FilterStep[],
  region: Rectangle,
  ink: Box | null,
  toGrid: Matrix,
  wanted: Box,
): Map<number, PlannedStep> {
  const plans = new Map<number, PlannedStep>();
  const planOf = (index: number): PlannedStep => plans.get(index) as PlannedStep;
  const add = (index: number, step: FilterStep, reached: Box | null): void => {
    const limit = pixelsOf(step.area, toGrid);
    plans.set(index, {
      ...step,
      limit,
      box: index === SOURCE ? reached : common(limit, reached),
      reads: null,
      lastReader: SOURCE,
    });
  };
  add(SOURCE, { operation: { kind: "tile" }, inputs: [], area: region, isLinear: false }, ink);
  // A tile would repeat the rounding of an offset all over its area.
  const tiled = new Set(steps.flatMap(({ operation, inputs }) => (operation.kind === "tile" ? inputs : [])));
  for (const [index, given] of steps.entries()) {
    const { operation } = given;
    const isExact = operation.kind === "offset" && tiled.has(index);
    const step = isExact ? { ...given, operation: { ...operation, isExact } } : given;
    const inputs = step.inputs.map((input) => planOf(input).box);
    add(index, step, inkOf(step.operation, inputs, toGrid));
  }

  const needed = new Map<number, Box | null>([[steps.length - 1, wanted]]);
  for (let index = steps.length - 1; index >= SOURCE; index--) {
    const plan = planOf(index);
    const { operation, inputs } = plan;
    plan.box = common(plan.box, needed.get(index) ?? null);
    if (!plan.box || inputs.length === 0) continue;
    const wraps = operation.kind === "tile" || (operation.kind === "convolve" && operation.edges === "wrap");
    const [near, tile] = [grown(plan.box, ...reachOf(operation, toGrid)), planOf(inputs[0]).limit];
    plan.reads = wraps && !(near && tile && contains(tile, near)) ? tile : near;
    // Beyond the reach of its input's ink a blur would only add zeros.
    if (operation.kind === "blur") plan.reads = common(plan.reads, inkOf(operation, [planOf(inputs[0]).box], toGrid));
    if (operation.kind === "displace") plan.reads = common(plan.reads, joined(plan.box, planOf(inputs[0]).box));
    for (const input of inputs) {
      needed.set(input, joined(needed.get(input) ?? null, plan.reads));
      planOf(input).lastReader = Math.max(planOf(input).lastReader, index);
    }
  }
  return plans;
}
