// Follows the edges that part inside from outside, and turns them back into the curves that they came from.
import type { Contour } from "../contours.ts";
import { type Curve, curveOf, endOf, isLine, partOf, pointAt, startOf, velocityAt } from "../curve.ts";
import { cross, distance, dot, type Point, subtract } from "../point.ts";
import { sideOf } from "./arrange.ts";
import { type Edge, sagOf, type Vertex, type Windings } from "./graph.ts";
import { otherEnd, rightFrom } from "./windings.ts";

/** A stretch of one curve, in the direction that has the inside on its right. */
interface Run {
  readonly curve: Curve;
  readonly start: Vertex;
  from: number;
  readonly end: Vertex;
  to: number;
}

const NEWTON_STEPS = 3;

function continues(run: Run, next: Run): boolean {
  if (!isLine(run.curve) || !isLine(next.curve)) {
    return run.curve === next.curve && run.to === next.from && (run.to - run.from) * (next.to - next.from) >= 0;
  }
  const isAhead = dot(subtract(run.end, run.start), subtract(next.end, next.start)) > 0;
  return isAhead && Math.abs(sideOf(run.start, next.end, run.end)) <= 4 * run.end.grain * distance(run.start, next.end);
}

function joinRuns(steps: Run[]): Run[] {
  const runs = [steps[0]];
  for (const step of steps.slice(1)) {
    const last = runs[runs.length - 1];
    if (continues(last, step)) runs[runs.length - 1] = extended(last, step);
    else runs.push(step);
  }
  if (runs.length > 1 && continues(runs[runs.length - 1], runs[0])) runs[0] = extended(runs.pop() as Run, runs[0]);
  return runs;
}

/** Lines of different origins become a new line. */
function extended(run: Run, next: Run): Run {
  if (run.curve === next.curve) return { ...run, end: next.end, to: next.to };
  return {
    curve: curveOf(pointAt(run.curve, run.from), pointAt(next.curve, next.to)),
    start: run.start,
    from: 0,
    end: next.end,
    to: 1,
  };
}

/** Where the curves themselves cross, by Newton's method from where their edges do. */
function trueCrossing(run: Run, next: Run): { point: Point; to: number; from: number } {
  let [to, from] = [run.to, next.from];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [leaving, joining] = [velocityAt(run.curve, to), velocityAt(next.curve, from)];
    const gap = subtract(pointAt(next.curve, from), pointAt(run.curve, to));
    to += cross(gap, joining) / cross(leaving, joining);
    from += cross(gap, leaving) / cross(leaving, joining);
  }
  return { point: isLine(next.curve) ? pointAt(next.curve, from) : pointAt(run.curve, to), to, from };
}

/** The point that two runs share, free of the grid and the edges where that can be done. May move their parameters. */
function meet(run: Run, next: Run): Point {
  const vertex = run.end;
  const slack = 4 * (sagOf(run.curve) + sagOf(next.curve) + vertex.grain);
  const isNear = (point: Point): boolean => distance(point, vertex) <= slack;
  const given = [run.curve, next.curve].flatMap((curve) => [startOf(curve), endOf(curve)]);
  const original = given.find((point) => distance(point, vertex) <= vertex.grain);
  if (original) return original;
  if (isLine(run.curve) && isLine(next.curve)) {
    // Upright and level lines stay exactly so.
    const exactly = (axis: "x" | "y"): number =>
      [run.curve, next.curve].find((line) => startOf(line)[axis] === endOf(line)[axis])?.points[0][axis] ??
      vertex[axis];
    const point = { x: exactly("x"), y: exactly("y") };
    return isNear(point) ? point : vertex;
  }
  const { point, to, from } = trueCrossing(run, next);
  const isOnBoth = Math.min(to, from) >= 0 && Math.max(to, from) <= 1;
  if (!isOnBoth || !isNear(pointAt(run.curve, to)) || !isNear(pointAt(next.curve, from))) return vertex;
  [run.to, next.from] = [to, from];
  return point;
}

function toContour(runs: Run[]): Contour {
  const ends = runs.map((run, i) => meet(run, runs[(i + 1) % runs.length]));
  const curves = runs.map(({ curve, from, to }, i) => {
    const { points, weight } = partOf(curve, from, to);
    return { points: [ends.at(i - 1) as Point, ...points.slice(1, -1), ends[i]], weight };
  });
  return { curves, isClosed: true };
}

/** Outlines run clockwise and holes anticlockwise, and none crosses another, so both fill rules agree on them. */
export function traceBorders(edges: readonly Edge[], isInside: (windings: Windings) => boolean): Contour[] {
  const untraced = new Set(
    edges.filter((edge) => isInside(rightFrom(edge.start, edge)) !== isInside(rightFrom(edge.end, edge))),
  );
  const borders = new Set(untraced);
  const contours: Contour[] = [];
  for (const first of untraced) {
    const steps: Run[] = [];
    let start = isInside(rightFrom(first.start, first)) ? first.start : first.end;
    for (let edge = first; untraced.delete(edge); ) {
      const end = otherEnd(edge, start);
      const [from, to] = edge.start === start ? [edge.from, edge.to] : [edge.to, edge.from];
      steps.push({ curve: edge.curve, start, from, end, to });
      // The sharpest turn to the right keeps shapes that only touch apart.
      let turn = end.edges.indexOf(edge);
      do edge = end.edges.at(--turn) as Edge;
      while (!borders.has(edge));
      start = end;
    }
    contours.push(toContour(joinRuns(steps)));
  }
  return contours;
}
