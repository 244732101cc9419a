// A canvas's gradients, in the form that both formats take.
import type { Bounds } from "../../geometry/bounds.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import type { ColorStop, GradientPaint, LinearGradient, RadialGradient } from "../../list/style.ts";
import { hypot } from "../../support/portable-math.ts";
import { stretchOf, unitPartOf } from "../outline.ts";
import type { Gradient } from "./nodes.ts";
import { clamp } from "./recolor.ts";

/** A reader's single precision would show in a gradient that is larger, or farther away. */
const LARGEST = 2 ** 20;
/** Of a gradient that repeats, written out. */
const MOST_STOPS = 2048;

function paddedStops(stops: readonly ColorStop[]): ColorStop[] {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const all = [...(first.offset > 0 ? [{ ...first, offset: 0 }] : []), ...stops];
  if (last.offset < 1) all.push({ ...last, offset: 1 });
  return all.map(({ offset, color: { red, green, blue, alpha } }) => ({
    offset,
    color: { red: clamp(red), green: clamp(green), blue: clamp(blue), alpha },
  }));
}

/** The gradient around its own origin, in units about the size of the device's. Null if it paints nothing. */
export function placeGradient(paint: GradientPaint, userToDevice: Matrix): Gradient | null {
  const toDevice = paint.transform ? userToDevice.multiply(paint.transform) : userToDevice;
  if (paint.stops.length === 0 || !toDevice.invert()) return null;
  const scale = stretchOf(toDevice);
  const stops = paddedStops(paint.stops);
  const around = (x: number, y: number): Matrix =>
    unitPartOf(toDevice, scale).offset(toDevice.mapX(x, y), toDevice.mapY(x, y));
  if (paint.kind === "conic") return { ...paint, stops, x: 0, y: 0, transform: around(paint.x, paint.y) };
  const { x0, y0 } = paint;
  const line = {
    stops,
    x0: 0,
    y0: 0,
    x1: (paint.x1 - x0) * scale,
    y1: (paint.y1 - y0) * scale,
    transform: around(x0, y0),
  };
  const hasLength = line.x1 !== 0 || line.y1 !== 0;
  if (paint.kind === "linear") return hasLength ? { ...paint, ...line } : null;
  return hasLength || paint.r0 !== paint.r1 ? { ...paint, ...line, r0: paint.r0 * scale, r1: paint.r1 * scale } : null;
}

export function isOfWritableSize(gradient: Gradient): boolean {
  const lengths = gradient.kind === "conic" ? [1] : [gradient.x1, gradient.y1];
  if (gradient.kind === "radial") lengths.push(gradient.r1 - gradient.r0);
  const size = Math.max(...lengths.map(Math.abs));
  return size > 0.01 && Math.max(size, Math.abs(gradient.transform.e), Math.abs(gradient.transform.f)) < LARGEST;
}

/** The corners of `area`, in the gradient's space. */
export const cornersIn = ({ transform }: Gradient, area: Bounds): number[][] => {
  const inverse = transform.invert() as Matrix;
  return area.corners.map(([x, y]) => [inverse.mapX(x, y), inverse.mapY(x, y)]);
};

/** The positions along the gradient that `area` has. They may be infinite. */
function rangeIn(gradient: Gradient & (LinearGradient | RadialGradient), area: Bounds): [from: number, to: number] {
  const { x1, y1 } = gradient;
  const corners = cornersIn(gradient, area);
  if (gradient.kind === "linear") {
    const positions = corners.map(([x, y]) => (x * x1 + y * y1) / (x1 * x1 + y1 * y1));
    return [Math.min(...positions), Math.max(...positions)];
  }
  // The circle at t has passed every point within r₀ + t·(growth − travel) of the origin.
  const { r0, r1 } = gradient;
  const gain = r1 - r0 - hypot(x1, y1);
  const farthest = Math.max(...corners.map(([x, y]) => hypot(x, y)));
  return gain > 0 ? [-r0 / (r1 - r0), Math.max((farthest - r0) / gain, 1)] : [-Infinity, Infinity];
}

/** The same colours from the other end. */
function reversed(gradient: Gradient & RadialGradient): Gradient & RadialGradient {
  const { x1, y1, r0, r1, transform } = gradient;
  const stops = gradient.stops.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  return { ...gradient, stops, x1: -x1, y1: -y1, r0: r1, r1: r0, transform: transform.translate(x1, y1) };
}

/** As `rangeIn`, but tight at both ends. Each circle must hold those before it. */
function ringsIn(gradient: Gradient & RadialGradient, area: Bounds): [from: number, to: number] {
  const { x1, y1, r0, r1, transform } = gradient;
  const [growth, travel] = [r1 - r0, hypot(x1, y1)];
  const square = growth * growth - travel * travel;
  const positionOf = ([x, y]: number[]): number => {
    const half = x * x1 + y * y1 + r0 * growth;
    return (Math.sqrt(Math.max(half * half + square * (x * x + y * y - r0 * r0), 0)) - half) / square;
  };
  const { left, top, right, bottom } = area.through(transform.invert() as Matrix);
  const corners = cornersIn(gradient, area).map(positionOf);
  // A circle's edge moves at least `growth − travel` for each unit of position, which bounds the change over the area.
  const nearest = hypot(Math.max(left, 0, -right), Math.max(top, 0, -bottom));
  const mostChange = hypot(right - left, bottom - top) / (growth - travel);
  const to = Math.max(...corners);
  return [Math.max((nearest - r0) / (growth + travel), to - mostChange), to];
}

/**
 * The stretch of a gradient that `area` shows, so that a reader's 256 samples are all spent on that. The ends lie on a
 * coarse grid, so that neighbouring shapes still share one.
 */
export function shortenedTo(given: Gradient, area: Bounds): Gradient {
  if (given.kind === "conic" || given.spread || given.stops.length === 2) return given;
  const gradient = given.kind === "radial" && given.r0 > given.r1 ? reversed(given) : given;
  const { x1, y1, transform } = gradient;
  if (gradient.kind === "radial" && !(gradient.r1 - gradient.r0 > hypot(x1, y1))) return given;
  const range = gradient.kind === "linear" ? rangeIn(gradient, area) : ringsIn(gradient, area);
  const [first, last] = range.map(clamp);
  if (!(last > first && last - first < 1 / 2)) return given;
  let step = 1 / 8;
  while (step > (last - first) / 4) step /= 2;
  const [from, to] = [Math.floor(first / step) * step, Math.ceil(last / step) * step];
  // A change of colour at the gradient's very end is kept.
  const moved = gradient.stops.map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color }));
  const [before, after] = [
    from === 0 ? moved.filter(({ offset }) => offset === 0) : [],
    to === 1 ? moved.filter(({ offset }) => offset === 1) : [],
  ];
  const line = {
    stops: [...before.slice(0, -1), ...cutStops(moved), ...after.slice(1)],
    x1: x1 * (to - from),
    y1: y1 * (to - from),
    transform: transform.translate(x1 * from, y1 * from),
  };
  if (gradient.kind === "linear") return { ...gradient, ...line };
  const { r0, r1 } = gradient;
  return { ...gradient, ...line, r0: r0 + from * (r1 - r0), r1: r0 + to * (r1 - r0) };
}

/** A gradient that pads, and is the same within `area` as one that repeats. Null if it would have too many stops. */
export function withoutSpread(gradient: Gradient, area: Bounds): Gradient | null {
  if (gradient.kind === "conic") return gradient;
  const { spread, ...padded } = gradient;
  if (!spread) return gradient;
  const [from, to] = rangeIn(gradient, area);
  if (!((to - from + 2) * gradient.stops.length < MOST_STOPS && to > from)) return null;
  const mirrored = gradient.stops.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  const stops: ColorStop[] = [];
  for (let period = Math.floor(from); period < to; period++) {
    for (const { offset, color } of spread === "reflect" && period % 2 !== 0 ? mirrored : gradient.stops) {
      stops.push({ offset: (period + offset - from) / (to - from), color });
    }
  }
  const { x1, y1 } = gradient;
  const line = { stops: cutStops(stops), x0: x1 * from, y0: y1 * from, x1: x1 * to, y1: y1 * to };
  if (padded.kind === "linear") return { ...padded, ...line };
  return { ...padded, ...line, r0: 0, r1: padded.r0 + (padded.r1 - padded.r0) * to };
}

/** The stop at `offset` on the way from one to the next. */
export function between(from: ColorStop, to: ColorStop, offset: number): ColorStop {
  const share = (offset - from.offset) / (to.offset - from.offset);
  const mix = (channel: keyof ColorStop["color"]): number =>
    from.color[channel] + share * (to.color[channel] - from.color[channel]);
  return { offset, color: { red: mix("red"), green: mix("green"), blue: mix("blue"), alpha: mix("alpha") } };
}

/** The part from 0 to 1 of stops that reach at least that far. */
function cutStops(stops: readonly ColorStop[]): ColorStop[] {
  const first = stops.findIndex(({ offset }) => offset > 0);
  const last = stops.findLastIndex(({ offset }) => offset < 1);
  const [start, end] = [between(stops[first - 1], stops[first], 0), between(stops[last], stops[last + 1], 1)];
  return [start, ...stops.slice(first, last + 1), end];
}
