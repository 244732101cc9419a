// The gradients of CSS Images 4, in a box that has its corner at the origin.
import type { Size } from "../../codecs/raster.ts";
import { parseAngle } from "../../css/length.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { ColorStop, GradientPaint, SolidPaint } from "../../list/style.ts";
import { atan2, cos, hypot, sin } from "../../support/portable-math.ts";
import { colorOf, toInk } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { toPosition, toRadians } from "../style/transforms.ts";
import { clampToUnit, measure, splitOutsideBrackets, toLength, wordsOf } from "../style/values.ts";
import { warnOfUnsupported } from "../warnings.ts";

/** A conic gradient is repeated by listing its stops again, up to this many. */
const MOST_STOPS = 4096;

/** Stops without a place are spread evenly, and a hint is a stop of the colour half way. Null if they are invalid. */
function stopsOf(parts: readonly string[], style: Style, offsetOf: (text: string) => number): ColorStop[] | null {
  const given = parts.flatMap((part) => {
    const words = wordsOf(part);
    const ink = words.map(toInk).find(Boolean);
    const places = words.filter((word) => !toInk(word)).map(offsetOf);
    return (places.length > 0 ? places : [undefined]).map((offset) => ({ offset, color: ink && colorOf(ink, style) }));
  });
  const isMisplaced = ({ offset, color }: (typeof given)[number], i: number): boolean =>
    !Number.isFinite(offset ?? 0) || !(color || (given[i - 1]?.color && given[i + 1]?.color));
  if (given.length === 0 || given.some(isMisplaced)) return null;
  given[0].offset ??= 0;
  given[given.length - 1].offset ??= 1;
  for (let known = 0, i = 1; i < given.length; i++) {
    const from = given[known].offset as number;
    if (given[i].offset === undefined) continue;
    const to = Math.max(given[i].offset as number, from);
    for (let between = known + 1; between <= i; between++)
      given[between].offset = from + ((to - from) * (between - known)) / (i - known);
    known = i;
  }
  return withoutGreyFringes(
    given.map(({ offset, color }, i) => ({
      offset: offset as number,
      color: color ?? halfWay(given[i - 1].color, given[i + 1].color),
    })),
  );
}

function halfWay(...[a, b]: (ColorStop["color"] | undefined)[]): ColorStop["color"] {
  const [first, second] = [a, b] as ColorStop["color"][];
  const total = first.alpha + second.alpha;
  const mixed = (part: "red" | "green" | "blue"): number =>
    (first[part] * first.alpha + second[part] * second.alpha) / total || 0;
  return { red: mixed("red"), green: mixed("green"), blue: mixed("blue"), alpha: total / 2 };
}

/** CSS blends premultiplied colours and a canvas does not, so a clear stop takes the colour of each neighbour. */
function withoutGreyFringes(stops: readonly ColorStop[]): ColorStop[] {
  return stops.flatMap((stop, i) =>
    stop.color.alpha > 0
      ? stop
      : [stops[i - 1] ?? stop, stops[i + 1] ?? stop].map(({ color }) => ({
          offset: stop.offset,
          color: { ...color, alpha: 0 },
        })),
  );
}

/** From the top, clockwise. */
function directionOf(head: string, { width, height }: Size): number {
  if (!head.startsWith("to ")) return toRadians(head ? (parseAngle(head) ?? Number.NaN) : 180);
  const [x, y] = [+head.includes("right") - +head.includes("left"), +head.includes("top") - +head.includes("bottom")];
  return atan2(x * height, y * width);
}

function radiiOf(words: readonly string[], x: number, y: number, { width, height }: Size, style: Style): number[] {
  const lengths = words.map((word) => toLength(word, style)).filter((length) => length !== undefined);
  if (lengths.length > 0) return [measure(lengths[0], width), measure(lengths[1] ?? lengths[0], height)];
  const extent = words.find((word) => word.includes("-")) ?? "farthest-corner";
  const pick = extent.startsWith("closest") ? Math.min : Math.max;
  const [across, down] = [pick(Math.abs(x), Math.abs(width - x)), pick(Math.abs(y), Math.abs(height - y))];
  const isCorner = extent.endsWith("corner");
  if (!words.includes("circle")) return [across, down].map((radius) => radius * (isCorner ? Math.SQRT2 : 1));
  return new Array(2).fill(isCorner ? hypot(across, down) : pick(across, down));
}

/** Undefined if the text is no valid gradient. */
export function gradientOf(text: string, box: Size, style: Style): GradientPaint | SolidPaint | undefined {
  const [, repeats, kind, inside = ""] =
    /^(repeating-)?(linear|radial|conic)-gradient\((.*)\)$/s.exec(text.toLowerCase()) ?? [];
  const parts = splitOutsideBrackets(inside, /,/);
  const written = wordsOf(parts[0] ?? "").some(toInk) ? "" : (parts.shift() ?? "");
  const head = written.replace(/\bin [\w-]+( \w+ hue)?/, "").trim();
  if (head !== written && !/\bin srgb(?!-)/.test(written))
    warnOfUnsupported("a CSS gradient in another colour space than sRGB");
  const [form, position = "center"] = head.split(/\bat\b/);
  const [x, y] = (toPosition(position, style) ?? [0, 0]).map((length, i) =>
    measure(length, i ? box.height : box.width),
  );
  const angle = kind === "linear" ? directionOf(head, box) : 0;
  const [radiusX, radiusY] = kind === "radial" ? radiiOf(wordsOf(form), x, y, box, style) : [];
  const length = radiusX ?? Math.abs(box.width * sin(angle)) + Math.abs(box.height * cos(angle));
  const stops = stopsOf(parts, style, (word) => {
    if (kind === "conic")
      return word.endsWith("%") ? Number.parseFloat(word) / 100 : (parseAngle(word) ?? Number.NaN) / 360;
    return measure(toLength(word, style) ?? Number.NaN, length || 1) / (length || 1);
  });
  if (!stops || Number.isNaN(angle)) return undefined;

  const [first, last] = [stops[0], stops[stops.length - 1]];
  const [from, to] = repeats ? [first.offset, last.offset] : [Math.min(first.offset, 0), Math.max(last.offset, 1)];
  if (!(to > from && length > 0 && radiusY !== 0)) return { kind: "solid", color: last.color };
  const scaled = stops.map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color }));
  const spread = repeats ? "repeat" : undefined;
  if (kind === "linear") {
    const pointAt = (offset: number): number[] => [
      box.width / 2 + (offset - 0.5) * length * sin(angle),
      box.height / 2 - (offset - 0.5) * length * cos(angle),
    ];
    const [[x0, y0], [x1, y1]] = [pointAt(from), pointAt(to)];
    return { kind, x0, y0, x1, y1, stops: scaled, spread };
  }
  const clamped = (all: readonly ColorStop[]): ColorStop[] =>
    all.map(({ offset, color }) => ({ offset: clampToUnit(offset), color }));
  if (kind === "radial") {
    const transform = Matrix.IDENTITY.translate(x, y).scale(radiusX, radiusY);
    const r0 = repeats ? from - Math.floor(from / (to - from)) * (to - from) : 0;
    const own = repeats ? scaled : clamped(stops.map(({ offset, color }) => ({ offset: offset / to, color })));
    return { kind, x0: 0, y0: 0, r0, x1: 0, y1: 0, r1: repeats ? r0 + to - from : to, stops: own, spread, transform };
  }
  const turns = repeats ? Math.min(Math.ceil(1 / (to - from)) + 1, MOST_STOPS / stops.length) : 1;
  const start = repeats ? Math.ceil(from / (to - from)) : 0;
  const all = Array.from({ length: turns }, (_, i) =>
    stops.map(({ offset, color }) => ({ offset: offset + (i - start) * (to - from), color })),
  );
  // CSS starts at the top, and a canvas at the right.
  return {
    kind: "conic",
    angle: toRadians((parseAngle(form.replace("from", "").trim()) ?? 0) - 90),
    x,
    y,
    stops: clamped(all.flat()),
  };
}
