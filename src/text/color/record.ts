// HarfBuzz turns every kind of colour glyph (COLR 0 and 1, CBDT, sbix) into the same painting calls.
// They are recorded here as a tree of steps, in the glyph's pixels.
import type { Color } from "../../color/color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import type { ColorStop, GradientPaint, OperatorName, Paint } from "../../render/style.ts";
import { Bounds } from "../glyphs/bounds.ts";
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import { type Callback, callbackTable } from "../harfbuzz/callbacks.ts";
import { type Pointer, tagToNumber } from "../harfbuzz/exports.ts";
import { type HarfBuzz, withFont } from "../harfbuzz/instance.ts";
import { readOutline } from "../harfbuzz/outline.ts";
import { type ColorLine, linearGradient, radialGradient, sweepGradient } from "./gradients.ts";

/** A shape to paint inside, and the ones around it. */
export interface Region {
  readonly path: Path;
  /** Of what is inside them all. */
  readonly bounds: Bounds;
  readonly parent: Region | null;
}

export type Step =
  | { readonly kind: "fill"; readonly region: Region; readonly paint: Paint }
  /** `transform` maps the unit square to where the picture goes. */
  | { readonly kind: "picture"; readonly png: Uint8Array; readonly transform: Matrix }
  | { readonly kind: "group"; readonly operator: OperatorName; readonly steps: readonly Step[] };

/** In the order of hb_paint_composite_mode_t. "Destination" keeps the backdrop, and so has no operator. */
const OPERATORS: (OperatorName | null)[] = [
  ...(["clear", "copy", null, "source-over", "destination-over", "source-in", "destination-in"] as const),
  ...(["source-out", "destination-out", "source-atop", "destination-atop", "xor", "lighter", "screen"] as const),
  ...(["overlay", "darken", "lighten", "color-dodge", "color-burn", "hard-light", "soft-light"] as const),
  ...(["difference", "exclusion", "multiply", "hue", "saturation", "color", "luminosity"] as const),
];

/** A small font can describe an enormous picture by reuse. The most detailed emoji take about a tenth of this. */
const MAX_RECORDING_BYTES = 2 ** 23;
const STEP_BYTES = 500;
const STOP_BYTES = 100;
const STOP_SIZE = 12;
const PNG = tagToNumber("png ");

export class Recording {
  readonly bounds = new Bounds();
  /** Whether it shows the text's colour anywhere. */
  usesForeground = false;
  bytes = 0;
  region: Region | null = null;
  readonly transforms: Matrix[];
  /** The steps of each open group, outermost first. */
  readonly groups: Step[][] = [[]];

  constructor(transform: Matrix) {
    this.transforms = [transform];
  }

  get transform(): Matrix {
    return this.transforms[this.transforms.length - 1];
  }

  spend(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > MAX_RECORDING_BYTES) throw new Error("it has a colour glyph that is too complex");
  }

  add(step: Step): void {
    this.spend(STEP_BYTES);
    this.groups[this.groups.length - 1].push(step);
  }

  enter(path: Path): void {
    this.spend(path.data.byteLength);
    const own = Bounds.of(path);
    this.region = { path, bounds: this.region?.bounds.intersection(own) ?? own, parent: this.region };
  }

  fill(paint: Paint): void {
    const { region } = this;
    if (!region || region.bounds.isEmpty) return;
    this.add({ kind: "fill", region, paint });
    this.bounds.add(region.bounds);
  }

  /** `make` gets the area to cover, in the gradient's own space. */
  fillGradient(line: ColorLine, make: (area: Bounds) => GradientPaint | null): void {
    const inverse = this.transform.invert();
    if (!inverse || !this.region || this.region.bounds.isEmpty || line.stops.length === 0) return;
    const gradient = make(this.region.bounds.through(inverse));
    if (!gradient) return;
    this.spend(STOP_BYTES * gradient.stops.length);
    this.fill({ ...gradient, transform: this.transform });
  }
}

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

function addPicture({ api, view }: HarfBuzz, blob: Pointer, extents: Pointer): void {
  const [x, y, width, height] = [0, 4, 8, 12].map((field) => view.getInt32(extents + field, true));
  const start = api.hb_blob_get_data(blob, 0);
  const png = new Uint8Array(api.memory.buffer, start, api.hb_blob_get_length(blob)).slice();
  const transform = recording.transform.translate(x, y).scale(width, height);
  recording.bytes += png.length;
  recording.groups[0].push({ kind: "picture", png, transform });
  for (const u of [0, 1]) for (const v of [0, 1]) recording.bounds.addPoint(transform.mapX(u, v), transform.mapY(u, v));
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
    image: [
      "iiiiiifii:i",
      (_funcs, _data, blob, _width, _height, format, _slant, extents) => {
        if (format !== PNG || extents === 0) return false;
        addPicture(harfBuzz, blob, extents);
        return true;
      },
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

/** Null for a glyph with no colour. `foreground` is an hb_color_t. */
export function record(face: ScaledFace, glyph: number, foreground: number): Recording | null {
  recording = new Recording(face.transform);
  const isPainted = withFont(face, (harfBuzz, font) =>
    harfBuzz.api.hb_font_paint_glyph_or_fail(font, glyph, painter(harfBuzz), 0, 0, foreground),
  );
  return isPainted ? recording : null;
}
