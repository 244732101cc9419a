// COLR's gradients as the renderer's. Theirs repeat, reflect and run past 0 and 1, so the stretch
// of the colour line that a glyph can show is unrolled into plain stops.
import type { Color } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import type { ColorStop, GradientPaint } from "../../list/style.ts";
import { hypot } from "../../support/portable-math.ts";

export enum Extend {
  Pad,
  Repeat,
  Reflect,
}

export interface ColorLine {
  /** At least one, sorted. */
  readonly stops: readonly ColorStop[];
  readonly extend: Extend;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Circle extends Point {
  readonly radius: number;
}

/** Unrolling stops at this many; beyond them the last colour goes on. */
const MAX_UNROLLED_STOPS = 1024;
/** Stands in for a span of no length, which is a hard edge. */
const HAIR = 1e-4;

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

function spanOf({ stops }: ColorLine): [first: number, last: number] {
  return [stops[0].offset, stops[stops.length - 1].offset];
}

/** The part of the line worth unrolling, given that the glyph shows no more than `least` to `most`. */
function reachOf(line: ColorLine, least: number, most: number): [number, number] {
  const [first, last] = spanOf(line);
  if (line.extend === Extend.Pad || first === last) return [first - HAIR, last + HAIR];
  const longest = (last - first) * Math.ceil(MAX_UNROLLED_STOPS / line.stops.length);
  const from = Math.max(least, Math.min(first - longest / 2, most - longest));
  return [from, Math.max(Math.min(most, from + longest), from + HAIR)];
}

function unroll(line: ColorLine, from: number, to: number): readonly ColorStop[] {
  const [first, last] = spanOf(line);
  const period = last - first;
  if (line.extend === Extend.Pad || period === 0) return line.stops;
  const mirrored = line.stops.map(({ offset, color }) => ({ offset: first + last - offset, color })).reverse();
  const start = Math.floor((from - first) / period);
  const count = Math.min(Math.ceil((to - first) / period) - start, MAX_UNROLLED_STOPS / line.stops.length + 2);
  return Array.from({ length: Math.max(count, 1) }, (_, i) => start + i).flatMap((turn) =>
    (line.extend === Extend.Reflect && turn % 2 !== 0 ? mirrored : line.stops).map(({ offset, color }) => ({
      offset: offset + turn * period,
      color,
    })),
  );
}

function colorAt(stops: readonly ColorStop[], offset: number): Color {
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next <= 0) return (stops.at(next) as ColorStop).color;
  const [a, b] = [stops[next - 1], stops[next]];
  const share = (offset - a.offset) / (b.offset - a.offset);
  const channel = (name: keyof Color): number => mix(a.color[name], b.color[name], share);
  return { red: channel("red"), green: channel("green"), blue: channel("blue"), alpha: channel("alpha") };
}

/** The line from `from` to `to`, which may run backwards, as stops from 0 to 1. */
function stopsBetween(line: ColorLine, from: number, to: number): ColorStop[] {
  const stops = unroll(line, Math.min(from, to), Math.max(from, to));
  const inside = stops
    .map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color }))
    .filter(({ offset }) => offset >= 0 && offset <= 1);
  if (to < from) inside.reverse();
  return [{ offset: 0, color: colorAt(stops, from) }, ...inside, { offset: 1, color: colorAt(stops, to) }];
}

/** Colours are constant along the direction from `start` to `level`. Null when that leaves nothing to draw. */
export function linearGradient(
  line: ColorLine,
  start: Point,
  end: Point,
  level: Point,
  area: Bounds,
): GradientPaint | null {
  const [normalX, normalY] = [level.y - start.y, start.x - level.x];
  const along = (x: number, y: number): number => (x - start.x) * normalX + (y - start.y) * normalY;
  const length = along(end.x, end.y);
  if (length === 0) return null;
  const shown = area.corners.map(([x, y]) => along(x, y) / length);
  const [from, to] = reachOf(line, Math.min(...shown), Math.max(...shown));
  const step = length / (normalX * normalX + normalY * normalY);
  const [x0, x1] = [from, to].map((offset) => start.x + normalX * step * offset);
  const [y0, y1] = [from, to].map((offset) => start.y + normalY * step * offset);
  return { kind: "linear", x0, y0, x1, y1, stops: stopsBetween(line, from, to) };
}

export function radialGradient(line: ColorLine, start: Circle, end: Circle, area: Bounds): GradientPaint | null {
  const growth = end.radius - start.radius;
  const drift = hypot(end.x - start.x, end.y - start.y);
  const farthest = Math.max(...area.corners.map(([x, y]) => hypot(x - start.x, y - start.y)));
  // Past this offset, either way, a circle's edge has left the area behind.
  const last = (farthest + Math.abs(start.radius)) / Math.max(Math.abs(Math.abs(growth) - drift), HAIR);
  const apex = -start.radius / growth;
  const [least, most] = [growth > 0 ? apex : -last, growth < 0 ? apex : last];
  let [from, to] = reachOf(line, least, most);
  if (growth > 0) [from, to] = [Math.max(from, apex), Math.max(to, apex + HAIR)];
  else if (growth < 0) [from, to] = [Math.min(from, apex - HAIR), Math.min(to, apex)];
  else if (drift === 0) return null;
  const [x0, x1] = [from, to].map((offset) => mix(start.x, end.x, offset));
  const [y0, y1] = [from, to].map((offset) => mix(start.y, end.y, offset));
  const [r0, r1] = [from, to].map((offset) => Math.max(mix(start.radius, end.radius, offset), 0));
  return { kind: "radial", x0, y0, r0, x1, y1, r1, stops: stopsBetween(line, from, to) };
}

/** Angles are in radians, from the x axis towards the y axis. */
export function sweepGradient(line: ColorLine, { x, y }: Point, startAngle: number, endAngle: number): GradientPaint {
  const sweep = endAngle - startAngle || HAIR;
  return {
    kind: "conic",
    x,
    y,
    angle: 0,
    stops: stopsBetween(line, -startAngle / sweep, (2 * Math.PI - startAngle) / sweep),
  };
}
