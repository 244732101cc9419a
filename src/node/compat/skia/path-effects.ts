// What only skia-canvas does with a path: listing it, sampling it, blending two and roughening one.
import type { MeasuredContour, Place } from "../../../geometry/operations/measure.ts";
import { measure } from "../../../geometry/operations/measure.ts";
import { along, leftOf } from "../../../geometry/operations/point.ts";
import { Path, walkPath } from "../../../geometry/path.ts";

/** The name of a Path2D method, and its arguments. */
export type Path2DEdge = [verb: string, ...operands: number[]];

const MAX_SAMPLES = 2 ** 22;

export function edgesOf(path: Path): Path2DEdge[] {
  const edges: Path2DEdge[] = [];
  walkPath(path, {
    moveTo: (...point) => edges.push(["moveTo", ...point]),
    lineTo: (...point) => edges.push(["lineTo", ...point]),
    conicTo: (x1, y1, x, y, weight) =>
      edges.push(weight === 1 ? ["quadraticCurveTo", x1, y1, x, y] : ["conicCurveTo", x1, y1, x, y, weight]),
    cubicTo: (...points) => edges.push(["bezierCurveTo", ...points]),
    close: () => edges.push(["closePath"]),
  });
  return edges;
}

/** Skia lists the line that closes a subpath, and leaves out a move that nothing follows. */
export function asSkiaLists(path: Path): Path {
  const listed = new Path();
  let start = [0, 0];
  const edges = edgesOf(path);
  if (edges.at(-1)?.[0] === "moveTo") edges.pop();
  for (const [verb, ...operands] of edges) {
    if (verb === "moveTo") start = operands;
    const isOpen = listed.lastX !== start[0] || listed.lastY !== start[1];
    if (verb === "closePath" && isOpen) listed.lineTo(start[0], start[1]);
    addEdge(listed, verb, operands);
  }
  return listed;
}

function addEdge(path: Path, verb: string, [a, b, c, d, e, f]: number[]): void {
  if (verb === "moveTo") path.moveTo(a, b);
  else if (verb === "lineTo") path.lineTo(a, b);
  else if (verb === "bezierCurveTo") path.cubicTo(a, b, c, d, e, f);
  else if (verb === "closePath") path.close();
  else path.conicTo(a, b, c, d, Math.min(Math.max(e ?? 1, Math.SQRT1_2), 1));
}

/** Of the edges as they were drawn, so that two paths with the same calls match even if some have no length. */
export function interpolate(from: Path, to: Path, share: number): Path {
  const [starts, ends] = [edgesOf(from), edgesOf(to)];
  if (starts.length !== ends.length || starts.some(([verb], i) => verb !== ends[i][0])) {
    throw new TypeError("Only paths with the same kinds of segment, in the same order, can be interpolated");
  }
  const path = new Path();
  starts.forEach(([verb, ...operands], edge) => {
    addEdge(
      path,
      verb,
      operands.map((start, i) => start + share * ((ends[edge][i + 1] as number) - start)),
    );
  });
  return path;
}

/** Each subpath with its places. "even" stretches the step so that they reach its end. */
function sample(path: Path, step: number, mode: "even" | "exact"): [MeasuredContour, Place[]][] {
  const { contours, length } = measure(path);
  if (!(step > 0)) throw new RangeError(`The step along a path must be above 0, but is ${step}`);
  if (length / step > MAX_SAMPLES) throw new RangeError(`A path is limited to ${MAX_SAMPLES} steps along it`);
  return contours.map((measured) => {
    const own = measured.end - measured.start;
    const steps = mode === "even" ? Math.max(Math.round(own / step), 1) : Math.floor(own / step);
    const stride = mode === "even" ? own / steps : step;
    const returnsToStart = measured.contour.isClosed && (mode === "even" || steps * step === own);
    const count = returnsToStart ? steps : steps + 1;
    return [measured, Array.from({ length: count }, (_, i) => measured.placeAt(measured.start + (i && i * stride)))];
  });
}

export function pointsAlong(path: Path, step: number, mode: "even" | "exact"): [x: number, y: number][] {
  return sample(path, step, mode).flatMap(([, places]) =>
    places.map(({ point }): [number, number] => [point.x, point.y]),
  );
}

/** Straight pieces about `step` long, whose ends stray up to `amount` to either side. */
export function jitter(path: Path, step: number, amount: number, seed: number): Path {
  let state = seed | 0;
  // A linear congruential generator, with the constants of Numerical Recipes. Its range is −1 to 1.
  const random = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
  const rough = new Path();
  for (const [{ contour }, places] of sample(path, step, "even")) {
    places.forEach(({ point, heading }, i) => {
      const { x, y } = along(point, leftOf(heading), amount * random());
      if (i === 0) rough.moveTo(x, y);
      else rough.lineTo(x, y);
    });
    if (contour.isClosed) rough.close();
  }
  return rough;
}
