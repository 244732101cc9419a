import { BLACK, type Color } from "../../color/color.ts";
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Backend } from "../../list/backend.ts";
import type { ColorGlyph as ListedColorGlyph } from "../../list/glyphs.ts";
import { cache } from "../cache.ts";
import { blame } from "../files/reader.ts";
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import { STEPS_PER_UNIT } from "../harfbuzz/instance.ts";
import { readBitmap } from "./bitmaps.ts";
import { recordPaints } from "./paints.ts";
import { Recording } from "./recording.ts";
import { decodePictures, replay } from "./replay.ts";

/** As an opaque hb_color_t. */
function pack({ red, green, blue }: Color): number {
  return [blue, green, red, 1].reduce(
    (packed, value) => (packed << 8) | Math.round(255 * Math.min(Math.max(value, 0), 1)),
    0,
  );
}

function recordBitmap(face: ScaledFace, id: number): Recording | null {
  const { file, tables, unitsPerEm } = face.typeface;
  const bitmap = blame(file.name, () => readBitmap(tables, id));
  if (!bitmap) return null;
  const { left, bottom, width, height } = bitmap;
  const outline = bitmap.followsOutline ? face.outline(id).hull : new Bounds();
  const recording = new Recording(
    outline.isEmpty ? face.transform : face.transform.offset(outline.left, outline.bottom),
  );
  const step = (unitsPerEm * STEPS_PER_UNIT) / bitmap.pixelsPerEm;
  recording.addPicture(
    bitmap.png,
    new Matrix(width * step, 0, 0, -height * step, left * step, (bottom + height) * step),
  );
  return recording;
}

export function readColorGlyph(face: ScaledFace, id: number): ColorGlyph | null {
  const recording = recordPaints(face, id, pack(BLACK)) ?? recordBitmap(face, id);
  if (!recording) return null;
  cache.bytes += recording.bytes;
  return new ColorGlyph(face, id, recording);
}

export class ColorGlyph implements ListedColorGlyph {
  readonly bounds: Bounds;
  readonly usesForeground: boolean;
  readonly #face: ScaledFace;
  readonly #id: number;
  readonly #recording: Recording;

  constructor(face: ScaledFace, id: number, recording: Recording) {
    this.bounds = recording.bounds;
    this.usesForeground = recording.usesForeground;
    this.#face = face;
    this.#id = id;
    this.#recording = recording;
  }

  /** Throws now what drawing it would. */
  decode(): void {
    decodePictures(this.#recording.groups[0], this.#face.typeface.file.name);
  }

  draw(backend: Backend, toDevice: Matrix, foreground: Color): void {
    const packed = pack(foreground);
    const recolored =
      !this.usesForeground || packed === pack(BLACK) ? null : recordPaints(this.#face, this.#id, packed);
    replay(backend, (recolored ?? this.#recording).groups[0], toDevice, this.#face.typeface.file.name);
  }
}
