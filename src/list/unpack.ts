import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { BoundedCache } from "../support/bounded-cache.ts";
import { memoized } from "../support/memoized.ts";
import type { Backend } from "./backend.ts";
import { Clip } from "./clip.ts";
import type { Commands } from "./commands.ts";
import { type GlyphShape, keyOfForeground, type RunShape, type WordShape } from "./glyphs.ts";
import { PathField } from "./layout.ts";
import type {
  Coefficients,
  Edges,
  PackedColorGlyph,
  PackedDrawing,
  PackedList,
  PackedPaint,
  PackedPath,
  PackedPicture,
  Parcel,
} from "./parcel.ts";
import type { Bitmap, Drawing, Picture } from "./picture.ts";
import { Placed } from "./placed.ts";
import { play } from "./play.ts";
import type { GradientPaint, PatternPaint } from "./style.ts";

/** The rasterizer knows a glyph by its identity, so the same one serves in every parcel. Weighed in numbers. */
const knownGlyphs = new BoundedCache<number, GlyphShape>(2 ** 19, (_, { outline }) => outline.length + 64);

const matrixOf = ({ a, b, c, d, e, f }: Coefficients): Matrix => new Matrix(a, b, c, d, e, f);
const boundsOf = ({ left, top, right, bottom }: Edges): Bounds => new Bounds().set(left, top, right, bottom);
const pathOf = ({ data, hull }: PackedPath): PathData => ({ data, length: data.length, hull: boundsOf(hull) });

/** The commands are good as long as the parcel's shared memory is, and for a rasterizer only. */
export function unpack<PackedBitmap>(
  parcel: Parcel<PackedBitmap>,
  bitmapOf: (packed: PackedBitmap) => Bitmap,
): Commands<RunShape> {
  return new Unpacker(parcel, bitmapOf).list(parcel.list);
}

class Unpacker<PackedBitmap> {
  readonly #parcel: Parcel<PackedBitmap>;
  readonly #bitmapOf: (packed: PackedBitmap) => Bitmap;
  readonly #clips: Clip[] = [];

  constructor(parcel: Parcel<PackedBitmap>, bitmapOf: (packed: PackedBitmap) => Bitmap) {
    this.#parcel = parcel;
    this.#bitmapOf = bitmapOf;
    for (const { parent, path, toDevice, rule, antialias } of parcel.clips) {
      this.#clips.push(new Clip(this.#clip(parent), pathOf(path), matrixOf(toDevice), rule, antialias));
    }
  }

  list({
    count,
    headers,
    numbers,
    styles,
    paints,
    dashes,
    paths,
    pictures,
    runs,
    pixels,
  }: PackedList<PackedBitmap>): Commands<RunShape> {
    const resources = {
      styles: styles.map((style) => ({ ...style, transform: Matrix.IDENTITY, clip: this.#clip(style.clip) })),
      paints: paints.map((paint) => this.#paint(paint)),
      dashes,
      paths: paths.map(pathOf),
      pictures: pictures.map(this.#picture),
      runs: Array.from(runs, (at) => this.#run(at)),
      pixels,
    };
    return { count, headers, numbers, resources };
  }

  #clip(index: number | undefined): Clip | null {
    return index === undefined ? null : this.#clips[index];
  }

  #paint(paint: PackedPaint<PackedBitmap>): GradientPaint | PatternPaint {
    if (paint.kind !== "pattern") return { ...paint, transform: paint.transform && matrixOf(paint.transform) };
    return { ...paint, transform: matrixOf(paint.transform), picture: this.#picture(paint.picture) };
  }

  readonly #picture = memoized(
    (packed: PackedPicture<PackedBitmap>): Picture =>
      packed.kind === "bitmap" ? this.#bitmapOf(packed.bitmap) : this.#drawing(packed),
  );

  readonly #drawing = memoized(({ list, effect, ...rest }: PackedDrawing<PackedBitmap>): Drawing => {
    const drawing = { ...rest, byteLength: 0, work: list.count, depth: 0, play: this.#playerOf(list) };
    if (!effect) return drawing;
    if (effect.kind === "mask") return { ...drawing, effect: { ...effect, mask: this.#drawing(effect.mask) } };
    const steps = effect.steps.map(({ operation, ...step }) => ({
      ...step,
      operation: operation.kind === "picture" ? { ...operation, drawing: this.#drawing(operation.drawing) } : operation,
    }));
    return { ...drawing, effect: { ...effect, steps } };
  });

  #playerOf(list: PackedList<PackedBitmap>): (backend: Backend) => void {
    const commands = this.list(list);
    return (backend) => play(commands, backend as Backend<RunShape>);
  }

  #run(at: number): RunShape {
    const { text } = this.#parcel;
    const words: WordShape[] = [];
    for (let i = 0; i < text[at + 5]; i++) words.push(this.#word(text[at + 6 + i]));
    return {
      words,
      x: text[at],
      y: text[at + 1],
      squeeze: text[at + 2],
      size: text[at + 3],
      isExact: text[at + 4] === 1,
    };
  }

  readonly #word = memoized((start: number): WordShape => {
    const { text } = this.#parcel;
    const glyphs: GlyphShape[] = [];
    const positions: number[] = [];
    for (let i = 0, at = start + 7; i < text[start + 6]; i++, at += 3) {
      glyphs.push(this.#glyph(text[at]));
      positions.push(text[at + 1], text[at + 2]);
    }
    const [bounds, hasColor] = [this.#boundsAt(start + 2), glyphs.some(({ color }) => color)];
    return { glyphs, positions, advance: text[start], bounds, glyphSize: text[start + 1], hasColor };
  });

  readonly #glyph = memoized((index: number): GlyphShape => {
    const { text, glyphs } = this.#parcel;
    const { serial, outline: at, color } = glyphs[index];
    const known = knownGlyphs.get(serial);
    if (known) return known;
    const data = text.slice(at + PathField.Data, at + PathField.Data + text[at + PathField.Length]);
    const outline = { data, length: data.length, hull: this.#boundsAt(at + PathField.Left) };
    if (color) return { outline, color: this.#colorGlyph(color), bounds: boundsOf(color.bounds) };
    const glyph = { outline, color: null, bounds: outline.hull };
    knownGlyphs.set(serial, glyph);
    return glyph;
  });

  #colorGlyph({ usesForeground, lists }: PackedColorGlyph<PackedBitmap>): GlyphShape["color"] {
    const playerFor = memoized((key: string) => this.#playerOf(lists.get(key) as PackedList<PackedBitmap>));
    return {
      usesForeground,
      draw: (backend, toDevice, foreground) => playerFor(keyOfForeground(foreground))(new Placed(backend, toDevice)),
    };
  }

  #boundsAt(at: number): Bounds {
    const { text } = this.#parcel;
    return new Bounds().set(text[at], text[at + 1], text[at + 2], text[at + 3]);
  }
}
