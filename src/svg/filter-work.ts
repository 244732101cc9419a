// Where a filter has anything to do. Many small shapes often share one whose region is the whole page.
import { Bounds } from "../geometry/bounds.ts";
import type { Rectangle } from "../list/backend.ts";
import { type FilterGraph, makesInk, type Operation, SOURCE } from "../list/drawing-effect.ts";
import { EFFECT_COST } from "./cost.ts";
import { edgesOf, rectangleOf } from "./tree.ts";

const STEP_COST = 8;
/** Of the region's longer side: room for what the rasterizer rounds to pixels, unless the region is under 64 of them. */
const MARGIN = 1 / 32;

export interface FilterWork {
  /** What each step makes, and its cost for a pixel of that. */
  readonly steps: readonly { readonly area: Bounds; readonly cost: number }[];
  /** Holds all the ink of the result. */
  readonly inked: Rectangle;
}

function stepsIn(operation: Operation): number {
  if (operation.kind === "convolve") return 1 + operation.weights.length / 2;
  if (operation.kind === "turbulence") return 4 * (1 + operation.octaves);
  if (operation.kind === "lighting") return 16;
  return operation.kind === "blur" || operation.kind === "erode" || operation.kind === "dilate" ? 3 : 1;
}

/** Where the operation takes what is in `area`, or with a `sign` of -1, where it takes that from. */
function spreadOf(operation: Operation, area: Bounds, sign: number): Bounds {
  const { kind } = operation;
  const moved = new Bounds();
  // A convolution looks at the device's pixels, however large those are.
  if (area.isEmpty || kind === "tile" || kind === "convolve") return area.isEmpty ? area : Bounds.everywhere();
  if (kind === "offset") moved.add(area, sign * operation.x, sign * operation.y);
  if (kind === "blur") return area.inflated(3 * Math.max(operation.x, operation.y));
  if (kind === "erode" || kind === "dilate") return area.inflated(Math.max(operation.x, operation.y));
  if (kind === "displace") return area.inflated(Math.max(Math.abs(operation.scaleX), Math.abs(operation.scaleY)) / 2);
  return kind === "offset" ? moved : area;
}

/** Going forward finds where each result has ink, and going back how much of that is read. */
export function workOf({ steps, ink }: FilterGraph, width: number, height: number): FilterWork {
  const region = Bounds.between(0, 0, width, height);
  const margin = MARGIN * Math.max(width, height);
  // A line may be too thin to have an area, and still show.
  const areas = new Map([
    [
      SOURCE,
      edgesOf(ink)
        .inflated(margin / 64)
        .intersection(region),
    ],
  ]);
  const areaOf = (index: number): Bounds => areas.get(index) as Bounds;
  for (const [index, { operation, inputs, area }] of steps.entries()) {
    const all = new Bounds();
    if (operation.kind === "blend" && operation.operator === "source-in")
      all.add(areaOf(inputs[0]).intersection(areaOf(inputs[1])));
    else for (const input of inputs) all.add(areaOf(input));
    areas.set(index, (makesInk(operation) ? region : spreadOf(operation, all, 1)).intersection(edgesOf(area)));
  }
  const result = areaOf(steps.length - 1);
  const needed = new Map([...areas.keys()].map((index) => [index, index === steps.length - 1 ? region : new Bounds()]));
  const costs = [...areas.keys()].reverse().map((index) => {
    const area = areaOf(index).intersection(needed.get(index) as Bounds);
    if (index === SOURCE) return { area, cost: EFFECT_COST };
    const { operation, inputs } = steps[index];
    for (const input of inputs) needed.get(input)?.add(spreadOf(operation, area, -1));
    return { area, cost: STEP_COST * stepsIn(operation) };
  });
  return { steps: costs, inked: rectangleOf(result.isEmpty ? region : result.inflated(margin).intersection(region)) };
}
