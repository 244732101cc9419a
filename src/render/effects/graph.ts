// Runs the steps of a filter on a grid of pixels that is upright in the drawing's own space.
import { DEFAULT_FORMAT } from "../../color/format.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { type FilterGraph, SOURCE } from "../../list/drawing-effect.ts";
import type { Drawing } from "../../list/picture.ts";
import { type Box, contains, inflate } from "../box.ts";
import type { Layer } from "../layer.ts";
import type { Host } from "../play-on.ts";
import { fromLinearTables, toLinearTables } from "./curves.ts";
import { type PlannedStep, pixelsOf, planSteps } from "./plan.ts";
import { countOf, type Plane, type Planes, withPlanes } from "./planes.ts";
import { runPrimitive } from "./primitives.ts";
import { rasterize } from "./rasterize.ts";

/** Past this many pixels held at once, which take 512 MiB, a filter is run on a coarser grid. */
const MAX_HELD_PIXELS = 2 ** 26;
const MAX_PLANE_SIDE = 2 ** 16;
/** Snapping and flattening move ink by less than this many pixels. */
const INK_SLACK = 2;

/** The part of the result that lies in `wanted`. Null when it is transparent. */
export function runFilter(
  host: Host,
  drawing: Drawing,
  graph: FilterGraph,
  toGrid: Matrix,
  wanted: Box,
): Layer | "too large" | null {
  const { steps, ink } = graph;
  const region = { x: 0, y: 0, width: drawing.width, height: drawing.height };
  const inked = pixelsOf(ink, toGrid);
  const plans = planSteps(steps, region, inked && inflate(inked, INK_SLACK), toGrid, wanted);
  if (isTooLarge(plans)) return "too large";
  return withPlanes((planes) => {
    const results = new Map<number, Plane>();
    for (const [index, plan] of plans) {
      const { box, inputs } = plan;
      if (!box) continue;
      const read = (which: number, part: Box, isLinear = plan.isLinear): Plane => {
        const result = results.get(inputs[which]);
        if (!result) return planes.create(part, isLinear, true);
        // The last step to read a result may have the plane itself.
        const input = inputs[which];
        const isSpent = plans.get(input)?.lastReader === index && inputs.lastIndexOf(input) === which;
        const isTaken = isSpent && contains(part, result.box) && contains(result.box, part) && results.delete(input);
        return convert(planes, isTaken ? result : planes.copy(result, part), isLinear);
      };
      const limit = plans.get(inputs[0])?.limit ?? null;
      const blanks = inputs.map((input) => !results.has(input));
      const keptSpace = results.get(inputs[0])?.isLinear ?? false;
      results.set(
        index,
        index === SOURCE
          ? planes.fromLayer(rasterize(host, drawing, toGrid, box, DEFAULT_FORMAT))
          : runPrimitive({
              ...plan,
              host,
              box,
              planes,
              toGrid,
              read,
              blanks,
              inputLimit: limit,
              isInputLinear: keptSpace,
            }),
      );
      for (const input of inputs) {
        const result = results.get(input);
        if (result && plans.get(input)?.lastReader === index && results.delete(input)) planes.free(result);
      }
    }
    const last = results.get(steps.length - 1);
    return last ? planes.toLayer(convert(planes, last, false)) : null;
  });
}

function convert(planes: Planes, plane: Plane, isLinear: boolean): Plane {
  if (plane.isLinear === isLinear) return plane;
  const tables = planes.floats(isLinear ? toLinearTables() : fromLinearTables());
  planes.exports.lookUp(plane.address, countOf(plane.box), tables);
  plane.isLinear = isLinear;
  return plane;
}

function isTooLarge(plans: Map<number, PlannedStep>): boolean {
  const freed = new Map<number, number>();
  let held = 0;
  for (const [index, { box, reads, lastReader }] of plans) {
    if (!box) continue;
    held += countOf(box);
    const { left, top, right, bottom } = reads ?? box;
    if (held + countOf(reads ?? box) > MAX_HELD_PIXELS || Math.max(right - left, bottom - top) > MAX_PLANE_SIDE)
      return true;
    freed.set(lastReader, (freed.get(lastReader) ?? 0) + countOf(box));
    held -= freed.get(index) ?? 0;
  }
  return false;
}
