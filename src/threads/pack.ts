import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { Clip, ClipNest } from "../list/clip.ts";
import type { Glyph, GlyphFace, GlyphRun, GlyphWord } from "../list/glyphs.ts";
import type { Bitmap, Picture } from "../list/picture.ts";
import type { GradientPaint, PatternPaint } from "../list/style.ts";
import { surfaceOfBitmap } from "../render/bitmap.ts";
import { Surface } from "../render/surface.ts";
import type { Arena } from "./arena.ts";
import type { Frame } from "./frame.ts";
import {
  GLYPH_OUTLINE,
  type PackedClip,
  type PackedFrame,
  type PackedMatrix,
  type PackedPath,
  type PackedResource,
  type PackedSurface,
} from "./packed.ts";

/** What the commands of an ordinary canvas can hold while they wait. The lists are of dashes and of filters. */
type Resource = readonly unknown[] | Clip | GlyphRun | PathData | Picture | GradientPaint | PatternPaint;

const faceNumbers = new WeakMap<GlyphFace, number>();
let faceCount = 0;

const packMatrix = ({ a, b, c, d, e, f }: Matrix): PackedMatrix => [a, b, c, d, e, f];

/** Colour glyphs and drawings draw themselves, by code that cannot go to another thread. */
export function canPack({ commands }: Frame): boolean {
  return (commands.resources as Resource[]).every((resource) => {
    if ("words" in resource) return !resource.words.some((word) => word.hasColor);
    return !("kind" in resource && resource.kind === "drawing");
  });
}

/** The result shares nothing with the frame. */
export function pack(frame: Frame, arena: Arena): PackedFrame {
  return new Packer(frame, arena).pack();
}

class Packer {
  readonly #frame: Frame;
  readonly #arena: Arena;
  readonly #clips: PackedClip[] = [];
  readonly #bitmaps: PackedSurface[] = [];
  readonly #glyphs: Glyph[] = [];
  readonly #text: number[] = [];
  /** Where each bitmap, word and glyph is among its kind. */
  readonly #places = new Map<object, number>();
  readonly #nest = new ClipNest<number>(
    ({ path, toDevice, rule, antialias }, parent) =>
      this.#clips.push({ parent, path: this.#path(path), toDevice: packMatrix(toDevice), rule, antialias }) - 1,
  );

  constructor(frame: Frame, arena: Arena) {
    this.#frame = frame;
    this.#arena = arena;
  }

  pack(): PackedFrame {
    const { width, height, format, base, commands } = this.#frame;
    const resources = (commands.resources as Resource[]).map((resource) => this.#resource(resource));
    return {
      width,
      height,
      format,
      base: base instanceof Surface ? this.#bytes(base) : base,
      count: commands.count,
      headers: this.#arena.copyOf(commands.headers),
      numbers: this.#arena.copyOf(commands.numbers),
      resources,
      clips: this.#clips,
      bitmaps: this.#bitmaps,
      glyphs: this.#packGlyphs(),
      text: this.#arena.copyOf(new Float64Array(this.#text)),
    };
  }

  #resource(resource: Resource): PackedResource {
    if ("words" in resource) return this.#run(resource);
    if (resource instanceof Clip) return { as: "clip", index: this.#nest.valueFor(resource) };
    if ("hull" in resource) return { as: "path", path: this.#path(resource) };
    if (!("kind" in resource)) return { as: "itself", value: resource };
    if ("stops" in resource) {
      const { transform, ...paint } = resource;
      return transform ? { as: "gradient", paint, transform: packMatrix(transform) } : { as: "gradient", paint };
    }
    if (resource.kind !== "pattern") return { as: "bitmap", index: this.#bitmap(resource as Bitmap) };
    const { picture, transform, ...paint } = resource;
    return { as: "pattern", paint, transform: packMatrix(transform), index: this.#bitmap(picture as Bitmap) };
  }

  #path({ data, length, hull }: PathData): PackedPath {
    return { data: this.#arena.copyOf(data.subarray(0, length)), hull: [hull.left, hull.top, hull.right, hull.bottom] };
  }

  #bytes(surface: Surface): Uint8Array {
    const bytes = this.#arena.take(surface.byteLength);
    surface.copyRowsTo(bytes);
    return bytes;
  }

  #placeOf(item: object, add: () => number): number {
    let place = this.#places.get(item);
    if (place === undefined) {
      place = add();
      this.#places.set(item, place);
    }
    return place;
  }

  #bitmap(bitmap: Bitmap): number {
    return this.#placeOf(bitmap, () => {
      const surface = surfaceOfBitmap(bitmap, this.#frame.format.colorSpace);
      const { width, height, format } = surface;
      return this.#bitmaps.push({ width, height, format, bytes: this.#bytes(surface) }) - 1;
    });
  }

  #run({ x, y, squeeze, size, isExact, words }: GlyphRun): number {
    const starts = words.map((word) => this.#placeOf(word, () => this.#word(word)));
    const start = this.#text.length;
    this.#text.push(x, y, squeeze, size, +isExact, words.length);
    for (const wordStart of starts) this.#text.push(wordStart);
    return start;
  }

  #word({ advance, glyphSize, glyphs, positions }: GlyphWord): number {
    const start = this.#text.length;
    this.#text.push(advance, glyphSize, glyphs.length);
    glyphs.forEach((glyph, i) => {
      const index = this.#placeOf(glyph, () => this.#glyphs.push(glyph) - 1);
      this.#text.push(index, positions[2 * i], positions[2 * i + 1]);
    });
    return start;
  }

  #packGlyphs(): Float64Array {
    const length = this.#glyphs.reduce((sum, { outline }) => sum + GLYPH_OUTLINE + outline.length, 0);
    const { buffer, byteOffset } = this.#arena.take(8 * length);
    const numbers = new Float64Array(buffer, byteOffset, length);
    let at = 0;
    for (const { face, id, outline } of this.#glyphs) {
      const { left, top, right, bottom } = outline.hull;
      if (!faceNumbers.has(face)) faceNumbers.set(face, faceCount++);
      numbers.set([faceNumbers.get(face) as number, id, left, top, right, bottom, outline.length], at);
      at += GLYPH_OUTLINE;
      for (let i = 0; i < outline.length; i++) numbers[at++] = outline.data[i];
    }
    return numbers;
  }
}
