import { BLACK, type Color } from "../../color/color.ts";
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Renderer } from "../../render/renderer.ts";
import type { Paint, Style } from "../../render/style.ts";
import { Surface } from "../../render/surface.ts";
import { cache } from "../cache.ts";
import { inLayer, PLAIN_STYLE } from "../drawing/layer.ts";
import { PHASES } from "../drawing/masks.ts";
import { blame } from "../files/reader.ts";
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import { STEPS_PER_UNIT } from "../harfbuzz/instance.ts";
import { readBitmap } from "./bitmaps.ts";
import { recordPaints } from "./paints.ts";
import { Recording } from "./recording.ts";
import { replay } from "./replay.ts";

/** A glyph drawn once at one scale and phase. `left` and `top` lead from its origin's pixel to its corner. */
interface Sprite {
  readonly image: Surface;
  readonly left: number;
  readonly top: number;
}

/** In device pixels. A larger glyph is painted straight onto the canvas. */
const MAX_SPRITE_SIDE = 256;
const SPRITE_BYTES = 500;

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

export class ColorGlyph {
  readonly bounds: Bounds;
  readonly #face: ScaledFace;
  readonly #id: number;
  readonly #recording: Recording;
  readonly #sprites = new Map<string, Sprite>();

  constructor(face: ScaledFace, id: number, recording: Recording) {
    this.bounds = recording.bounds;
    this.#face = face;
    this.#id = id;
    this.#recording = recording;
  }

  /** Keeps its own colours, but fades with the alpha of a solid paint. `style` may only clip and fade. */
  draw(renderer: Renderer, toDevice: Matrix, paint: Paint, style: Style): void {
    const color = paint.kind === "solid" ? paint.color : BLACK;
    const foreground = pack(this.#recording.usesForeground ? color : BLACK);
    const outer = { ...PLAIN_STYLE, clip: style.clip, globalAlpha: style.globalAlpha * color.alpha };
    const box = this.bounds.through(toDevice);
    if (!(Math.max(box.right - box.left, box.bottom - box.top) <= MAX_SPRITE_SIDE)) {
      inLayer(renderer, outer, () => this.#paint(renderer, toDevice, foreground));
      return;
    }
    const { a, b, c, d } = toDevice;
    const [x, y] = [toDevice.e, toDevice.f].map((position) => Math.round(position * PHASES) / PHASES);
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const { image, left, top } = this.#sprite(new Matrix(a, b, c, d, x - column, y - row), foreground);
    const source = { x: 0, y: 0, width: image.width, height: image.height };
    renderer.drawImage(image, source, { ...source, x: column + left, y: row + top }, outer);
  }

  #sprite(transform: Matrix, foreground: number): Sprite {
    const key = [...Object.values(transform), foreground].join();
    let sprite = this.#sprites.get(key);
    if (!sprite) {
      const box = this.bounds.through(transform);
      const [left, top] = [Math.floor(box.left), Math.floor(box.top)];
      const [width, height] = [box.right - left, box.bottom - top].map(
        (side) => Math.min(Math.floor(side), MAX_SPRITE_SIDE + 1) + 1,
      );
      sprite = { image: new Surface(width, height), left, top };
      this.#paint(new Renderer(sprite.image), transform.offset(-left, -top), foreground);
      this.#sprites.set(key, sprite);
      cache.bytes += SPRITE_BYTES + 4 * width * height;
    }
    return sprite;
  }

  #paint(renderer: Renderer, toDevice: Matrix, foreground: number): void {
    const recolored = foreground === pack(BLACK) ? null : recordPaints(this.#face, this.#id, foreground);
    replay(renderer, (recolored ?? this.#recording).groups[0], toDevice, this.#face.typeface.file.name);
  }
}
