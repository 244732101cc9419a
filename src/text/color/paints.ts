// HarfBuzz turns a COLR glyph, of version 0 or 1, into painting calls. They are recorded here.
import type { Color } from "../../color/color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import type { ColorStop, OperatorName } from "../../list/style.ts";
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import { type Callback, callbackTable } from "../harfbuzz/callbacks.ts";
import type { Pointer } from "../harfbuzz/exports.ts";
import { type HarfBuzz, withFont } from "../harfbuzz/instance.ts";
import { readOutline } from "../harfbuzz/outline.ts";
import { type ColorLine, linearGradient, radialGradient, sweepGradient } from "./gradients.ts";
import { Recording, STOP_BYTES, type Step } from "./recording.ts";

/** In the order of hb_paint_composite_mode_t. "Destination" keeps the backdrop, and so has no operator. */
const OPERATORS: (OperatorName | null)[] = [
  ...(["clear", "copy", null, "source-over", "destination-over", "source-in", "destination-in"] as const),
  ...(["source-out", "destination-out", "source-atop", "destination-atop", "xor", "lighter", "screen"] as const),
  ...(["overlay", "darken", "lighten", "color-dodge", "color-burn", "hard-light", "soft-light"] as const),
  ...(["difference", "exclusion", "multiply", "hue", "saturation", "color", "luminosity"] as const),
];

const STOP_SIZE = 12;

let recording = new Recording(Matrix.IDENTITY);

/** hb_color_t has blue in its top byte and alpha in its lowest. */
function toColor(packed: number, isForeground: number): Color {
  if (isForeground) recording.usesForeground = true;
  const channel = (shift: number): number => ((packed >>> shift) & 255) / 255;
  return { red: channel(8), green: channel(16), blue: channel(24), alpha: channel(0) };
}

function readColorLine(harfBuzz: HarfBuzz, line: Pointer): ColorLine {
  const { api } = harfBuzz;
  const count = api.hb_color_line_get_color_stops(line, 0, 0, 0);
  recording.spend(STOP_BYTES * count);
  const header = harfBuzz.scratch(4 + STOP_SIZE * count);
  harfBuzz.view.setUint32(header, count, true);
  api.hb_color_line_get_color_stops(line, 0, header, header + 4);
  const { view } = harfBuzz;
  const stops = Array.from({ length: count }, (_, i): ColorStop => {
    const at = header + 4 + STOP_SIZE * i;
    return {
      offset: view.getFloat32(at, true),
      color: toColor(view.getUint32(at + 8, true), view.getInt32(at + 4, true)),
    };
  });
  return { stops: stops.sort((a, b) => a.offset - b.offset), extend: api.hb_color_line_get_extend(line) };
}

const painter = callbackTable(
  "paint",
  (harfBuzz): Record<string, Callback> => ({
    push_transform: [
      "iiffffffi:",
      (_funcs, _data, a, b, c, d, e, f) =>
        recording.transforms.push(recording.transform.multiply(new Matrix(a, b, c, d, e, f))),
    ],
    pop_transform: ["iii:", () => recording.transforms.pop()],
    push_clip_glyph: [
      "iiiii:",
      (_funcs, _data, glyph, font) => recording.enter(readOutline(harfBuzz, font, glyph, recording.transform)),
    ],
    push_clip_rectangle: [
      "iiffffi:",
      (_funcs, _data, left, bottom, right, top) => {
        const path = new Path();
        path.transform = recording.transform;
        path.rect(left, bottom, right - left, top - bottom);
        recording.enter(path);
      },
    ],
    pop_clip: [
      "iii:",
      () => {
        recording.region = recording.region?.parent ?? null;
      },
    ],
    color: [
      "iiiii:",
      (_funcs, _data, isForeground, color) => recording.fill({ kind: "solid", color: toColor(color, isForeground) }),
    ],
    linear_gradient: [
      "iiiffffffi:",
      (_funcs, _data, pointer, x0, y0, x1, y1, x2, y2) => {
        const line = readColorLine(harfBuzz, pointer);
        recording.fillGradient(line, (area) =>
          linearGradient(line, { x: x0, y: y0 }, { x: x1, y: y1 }, { x: x2, y: y2 }, area),
        );
      },
    ],
    radial_gradient: [
      "iiiffffffi:",
      (_funcs, _data, pointer, x0, y0, r0, x1, y1, r1) => {
        const line = readColorLine(harfBuzz, pointer);
        recording.fillGradient(line, (area) =>
          radialGradient(line, { x: x0, y: y0, radius: r0 }, { x: x1, y: y1, radius: r1 }, area),
        );
      },
    ],
    sweep_gradient: [
      "iiiffffi:",
      (_funcs, _data, pointer, x, y, startAngle, endAngle) => {
        const line = readColorLine(harfBuzz, pointer);
        recording.fillGradient(line, () => sweepGradient(line, { x, y }, startAngle, endAngle));
      },
    ],
    push_group: ["iii:", () => recording.groups.push([])],
    pop_group: [
      "iiii:",
      (_funcs, _data, mode) => {
        const steps = recording.groups.pop() as Step[];
        const operator = OPERATORS[mode];
        if (operator) recording.add({ kind: "group", operator, steps });
      },
    ],
  }),
);

/** Null for a glyph that COLR does not paint. `foreground` is an hb_color_t. */
export function recordPaints(face: ScaledFace, glyph: number, foreground: number): Recording | null {
  if (!face.typeface.tables.has("COLR")) return null;
  recording = new Recording(face.transform);
  const isPainted = withFont(face, (harfBuzz, font) =>
    harfBuzz.api.hb_font_paint_glyph_or_fail(font, glyph, painter(harfBuzz), 0, 0, foreground),
  );
  return isPainted ? recording : null;
}
