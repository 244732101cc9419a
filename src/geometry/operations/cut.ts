// Operations that keep parts of a path, by distance along it.
import type { Path } from "../path.ts";
import { type Contour, contoursOf, pathOf } from "./contours.ts";
import { type Curve, curveOf, endOf, headingAt, isLine } from "./curve.ts";
import { MeasuredContour, measure } from "./measure.ts";
import { along, distance, magnitude } from "./point.ts";

export const MAX_DASHES = 2 ** 20;
/** A dash of no length gets this much, so that its caps know which way to face. */
const DOT_LENGTH = 1e-6;
/** Headings that differ by less than this make no corner. */
const SMOOTH = 1e-6;

type Range = readonly [from: number, to: number];

/** `ranges` are in order. On a closed contour, parts that meet at its start become one. */
function keepRanges(measured: MeasuredContour, ranges: readonly Range[]): Contour[] {
  const { contour, start, end } = measured;
  const kept = ranges.filter(([from, to]) => from < to && from < end && to > start);
  const reachesBothEnds = kept.length > 0 && kept[0][0] <= start && kept[kept.length - 1][1] >= end;
  if (reachesBothEnds && kept.length === 1) return [contour];
  const parts = kept.map(([from, to]) => measured.curvesBetween(from, to));
  if (reachesBothEnds && contour.isClosed) parts[0] = [...(parts.pop() as Curve[]), ...parts[0]];
  return parts.map((curves) => ({ curves, isClosed: false }));
}

/** The part between two distances, or all but that part. */
export function slice(path: Path, from: number, to: number, isInverted: boolean): Path {
  const outside: Range[] =
    from < to
      ? [
          [-Infinity, from],
          [to, Infinity],
        ]
      : [[-Infinity, Infinity]];
  return pathOf(measure(path).contours.flatMap((contour) => keepRanges(contour, isInverted ? outside : [[from, to]])));
}

/** As `slice`, between two shares of the length. */
export function trim(path: Path, from: number, to: number, isInverted: boolean): Path {
  const { length } = measure(path);
  return slice(path, from * length, to * length, isInverted);
}

function dotAt(contour: MeasuredContour, at: number): Contour {
  const { point, heading } = contour.placeAt(at);
  const length = Math.max(DOT_LENGTH, 1e-10 * magnitude(point));
  return { curves: [curveOf(point, along(point, heading, length))], isClosed: false };
}

/** The dashes that a stroke would have. The gaps have some length, and the pattern starts again on each subpath. */
export function dash(path: Path, on: number, off: number, phase: number): Path {
  const { contours, length } = measure(path);
  const period = on + off;
  if (length / period > MAX_DASHES) throw new RangeError(`A path can be cut into at most ${MAX_DASHES} dashes`);
  const lead = ((phase % period) + period) % period;
  const dashesOf = (contour: MeasuredContour): Contour[] => {
    const count = Math.ceil((contour.end - contour.start + lead) / period);
    const starts = Array.from({ length: count }, (_, i) => contour.start + (i * period - lead));
    if (on === 0) return starts.filter((at) => at >= contour.start).map((at) => dotAt(contour, at));
    return keepRanges(
      contour,
      starts.map((at) => [at, at + on]),
    );
  };
  return pathOf(contours.flatMap(dashesOf));
}

function roundContour({ curves, isClosed }: Contour, radius: number): Contour {
  const after = (i: number): number => (i + 1) % curves.length;
  const endsInCorner = curves.map(
    (curve, i) => (isClosed || after(i) > 0) && distance(headingAt(curve, 1), headingAt(curves[after(i)], 0)) > SMOOTH,
  );
  const sides = curves.map((curve, i) => {
    const side = new MeasuredContour({ curves: [curve], isClosed: false });
    const cut = Math.min(radius, side.end / 2);
    return { side, cut, from: endsInCorner.at(i - 1) ? cut : 0, to: side.end - (endsInCorner[i] ? cut : 0) };
  });
  const rounded = sides.flatMap(({ side, cut, from, to }, i) => {
    const kept = side.curvesBetween(from, to);
    if (!endsInCorner[i]) return kept;
    const next = sides[after(i)];
    const [leave, join] = [side.placeAt(to), next.side.placeAt(next.from)];
    // Between lines, these handles would give the same parabola.
    const controls =
      isLine(curves[i]) && isLine(curves[after(i)])
        ? [endOf(curves[i])]
        : [along(leave.point, leave.heading, (2 / 3) * cut), along(join.point, join.heading, (-2 / 3) * next.cut)];
    return [...kept, curveOf(leave.point, ...controls, join.point)];
  });
  return { curves: rounded, isClosed };
}

/** Replaces each corner by a curve that starts `radius` before it and ends as far after, or halfway along a short side. */
export function round(path: Path, radius: number): Path {
  return pathOf(contoursOf(path).map((contour) => roundContour(contour, radius)));
}
