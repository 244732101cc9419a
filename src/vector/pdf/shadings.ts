// Gradients as shadings. PDF's have no alpha, so that goes in a second, grey one, which is used as a mask.
import { bigEndian, concat } from "../../codecs/bytes.ts";
import type { Color } from "../../color/color.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import type { ColorStop, ConicGradient, LinearGradient, RadialGradient } from "../../list/style.ts";
import { cos, hypot, sin } from "../../support/portable-math.ts";
import { between, cornersIn } from "../scene/gradients.ts";
import type { Gradient } from "../scene/nodes.ts";
import type { PdfFile } from "./file.ts";
import { numbers } from "./syntax.ts";

export type Channels = "color" | "alpha";

const MARGIN = 1 / 64;
/** Shorter spans between stops are left out. */
const LEAST_SPAN = 1e-5;
/** A wedge of a conic gradient spans at most this much of a channel, and of a turn. */
const MOST_WEDGE_CHANGE = 1 / 64;
const MOST_WEDGE_TURN = 1 / 128;

const levelsOf = ({ red, green, blue, alpha }: Color, channels: Channels): number[] =>
  channels === "color" ? [red, green, blue] : [alpha];

const spaceOf = (channels: Channels): string => `/ColorSpace/${channels === "color" ? "DeviceRGB" : "DeviceGray"}`;

function spansOf(stops: readonly ColorStop[]): ColorStop[][] {
  const spans = stops.slice(1).map((to, i) => [stops[i], to]);
  const long = spans.filter(([from, to]) => to.offset - from.offset >= LEAST_SPAN);
  return long.length > 0 ? long : spans;
}

function functionOf(stops: readonly ColorStop[], channels: Channels): string {
  const spans = spansOf(stops);
  const levels = ({ color }: ColorStop): string => numbers(levelsOf(color, channels), 4);
  const pieces = spans.map(([from, to]) => `<</FunctionType 2/Domain[0 1]/C0[${levels(from)}]/C1[${levels(to)}]/N 1>>`);
  if (pieces.length === 1) return pieces[0];
  const bounds = numbers(
    spans.slice(1).map(([from]) => from.offset),
    6,
  );
  const encode = pieces.map(() => "0 1").join(" ");
  return `<</FunctionType 3/Domain[0 1]/Functions[${pieces.join("")}]/Bounds[${bounds}]/Encode[${encode}]>>`;
}

/** A fan of thin triangles with a colour at each corner. Unlike a shading by function, every reader draws it. */
function conicShading(file: PdfFile, gradient: Gradient & ConicGradient, area: Bounds, channels: Channels): number {
  const radius = Math.ceil(1.01 * Math.max(...cornersIn(gradient, area).map(([x, y]) => hypot(x, y)))) + 1;
  const coordinate = (share: number): number[] => bigEndian(Math.round((share + 1) * 0x7fffff), 3);
  const corner = (reach: number, { offset, color }: ColorStop): number[] => {
    const angle = gradient.angle + 2 * Math.PI * offset;
    const levels = levelsOf(color, channels).map((level) => Math.round(255 * level));
    return [0, ...coordinate(reach * cos(angle)), ...coordinate(reach * sin(angle)), ...levels];
  };
  const corners = spansOf(gradient.stops).flatMap(([from, to]) => {
    const [starts, ends] = [levelsOf(from.color, channels), levelsOf(to.color, channels)];
    const change = Math.max(...starts.map((level, i) => Math.abs(ends[i] - level)));
    const span = to.offset - from.offset;
    const count = Math.ceil(Math.max(change / MOST_WEDGE_CHANGE, span / MOST_WEDGE_TURN));
    const at = (wedge: number): ColorStop => between(from, to, from.offset + (span * wedge) / count);
    return Array.from({ length: count }, (_, i) =>
      [corner(0, at(i + 0.5)), corner(1, at(i)), corner(1, at(i + 1))].flat(),
    );
  });
  const ranges = numbers([
    -radius,
    radius,
    -radius,
    radius,
    ...levelsOf(gradient.stops[0].color, channels).flatMap(() => [0, 1]),
  ]);
  const layout = `/BitsPerFlag 8/BitsPerCoordinate 24/BitsPerComponent 8/Decode[${ranges}]`;
  return file.shareStream(`/ShadingType 4${spaceOf(channels)}${layout}`, concat(corners));
}

/** Readers sample a function and miss a change of colour at its very end, so the gradient is lengthened past one. */
function withMargins(gradient: Gradient & (LinearGradient | RadialGradient)): typeof gradient {
  const { stops, x0, y0, x1, y1 } = gradient;
  const [r0, r1] = gradient.kind === "radial" ? [gradient.r0, gradient.r1] : [1, 1];
  const at = (start: number, end: number, t: number): number => start + t * (end - start);
  const from = stops[1].offset === 0 && at(r0, r1, -MARGIN) >= 0 ? -MARGIN : 0;
  const to = stops[stops.length - 2].offset === 1 && at(r0, r1, 1 + MARGIN) >= 0 ? 1 + MARGIN : 1;
  if (to - from === 1) return gradient;
  const moved = stops.map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color }));
  const ends = { x0: at(x0, x1, from), y0: at(y0, y1, from), x1: at(x0, x1, to), y1: at(y0, y1, to) };
  const radii = gradient.kind === "radial" && { r0: at(r0, r1, from), r1: at(r0, r1, to) };
  return {
    ...gradient,
    ...ends,
    ...radii,
    stops: [{ ...stops[0], offset: 0 }, ...moved, { ...stops[stops.length - 1], offset: 1 }],
  };
}

/** In the gradient's own space. It covers at least `area`. */
export function putShading(file: PdfFile, given: Gradient, area: Bounds, channels: Channels): number {
  if (given.kind === "conic") return conicShading(file, given, area, channels);
  const gradient = withMargins(given);
  const { x0, y0, x1, y1 } = gradient;
  const [type, ends] =
    gradient.kind === "linear" ? [2, [x0, y0, x1, y1]] : [3, [x0, y0, gradient.r0, x1, y1, gradient.r1]];
  const colors = `${spaceOf(channels)}/Function${functionOf(gradient.stops, channels)}`;
  return file.share(`<</ShadingType ${type}/Coords[${numbers(ends, 5)}]/Extend[true true]${colors}>>`);
}
