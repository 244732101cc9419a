import { BLACK, type Color, type ColorSpace } from "../color/color.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { memoized } from "../support/memoized.ts";
import type { Backend } from "./backend.ts";
import { ClipNest } from "./clip.ts";
import type { Commands } from "./commands.ts";
import { foregroundOf, type GlyphShape, keyOfForeground, type RunShape, type WordShape } from "./glyphs.ts";
import { Command, Field, NONE } from "./layout.ts";
import { DrawingList } from "./list.ts";
import type {
  PackedClip,
  PackedDrawing,
  PackedGlyph,
  PackedList,
  PackedPath,
  PackedPicture,
  Parcel,
} from "./parcel.ts";
import type { Bitmap, Drawing, Picture } from "./picture.ts";
import { Player } from "./play.ts";

export interface Packing<PackedBitmap> {
  /** Shared memory, aligned for any kind of number. */
  take(bytes: number): Uint8Array;
  /** For a target of this colour space. */
  bitmap(bitmap: Bitmap, colorSpace: ColorSpace): PackedBitmap;
}

type Numbers = Uint8Array | Uint8ClampedArray | Int32Array | Float32Array | Float64Array;

const serials = new WeakMap<GlyphShape, number>();
let glyphCount = 0;

/** The result shares nothing with the commands. */
export function pack<PackedBitmap>(
  commands: Commands<RunShape>,
  packing: Packing<PackedBitmap>,
  colorSpace: ColorSpace,
): Parcel<PackedBitmap> {
  return new Packer(packing).parcelOf(commands, colorSpace);
}

class Packer<PackedBitmap> {
  readonly #packing: Packing<PackedBitmap>;
  readonly #clips: PackedClip[] = [];
  readonly #glyphs: PackedGlyph<PackedBitmap>[] = [];
  readonly #text: number[] = [];
  #hasColorGlyphs = false;
  #hasFilters = false;
  readonly #nest = new ClipNest<number>(
    ({ path, toDevice, rule, antialias }, parent) =>
      this.#clips.push({ parent, path: this.#path(path), toDevice, rule, antialias }) - 1,
  );

  constructor(packing: Packing<PackedBitmap>) {
    this.#packing = packing;
  }

  parcelOf(commands: Commands<RunShape>, colorSpace: ColorSpace): Parcel<PackedBitmap> {
    const list = this.#list(commands, colorSpace);
    const text = this.#share(new Float64Array(this.#text));
    return { list, clips: this.#clips, glyphs: this.#glyphs, text, hasFilters: this.#hasFilters };
  }

  #list(commands: Commands<RunShape>, colorSpace: ColorSpace): PackedList<PackedBitmap> {
    const pictureOf = (picture: Picture): PackedPicture<PackedBitmap> =>
      picture.kind === "bitmap" ? this.#bitmapsIn(colorSpace)(picture) : this.#drawing(picture);
    const { styles, paints, dashes, paths, pictures, runs, pixels } = commands.resources;
    const packed = {
      count: commands.count,
      headers: this.#share(commands.headers),
      numbers: this.#share(commands.numbers),
      styles: styles.map(({ transform: _, clip, ...rest }) => ({
        ...rest,
        clip: clip ? this.#nest.valueFor(clip) : undefined,
      })),
      paints: paints.map((paint) =>
        paint.kind === "pattern" ? { ...paint, picture: pictureOf(paint.picture) } : paint,
      ),
      dashes,
      paths: paths.map((path) => this.#path(path)),
      pictures: pictures.map(pictureOf),
      runs: this.#share(Float64Array.from(runs, (run) => this.#run(run))),
      pixels: pixels.map((given) => ({ ...given, data: this.#share(given.data) })),
    };
    if (this.#hasColorGlyphs) this.#addColorGlyphs(commands);
    return packed;
  }

  #share<Kind extends Numbers>(numbers: Kind): Kind {
    const { buffer, byteOffset } = this.#packing.take(numbers.byteLength);
    const Same = numbers.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => Kind;
    const copy = new Same(buffer, byteOffset, numbers.length);
    copy.set(numbers);
    return copy;
  }

  #path({ data, length, hull }: PathData): PackedPath {
    return { data: this.#share(data.subarray(0, length)), hull };
  }

  readonly #bitmapsIn = memoized((colorSpace: ColorSpace) =>
    memoized((bitmap: Bitmap) => ({ kind: "bitmap", bitmap: this.#packing.bitmap(bitmap, colorSpace) }) as const),
  );

  readonly #drawing = memoized((drawing: Drawing): PackedDrawing<PackedBitmap> => {
    const { kind, width, height, format, effect, commands } = drawing;
    const rest = {
      kind,
      width,
      height,
      format,
      list: commands
        ? this.#list(commands, format.colorSpace)
        : this.#recorded((backend) => drawing.play(backend), format.colorSpace),
    };
    if (!effect) return { ...rest, effect };
    if (effect.kind === "mask") return { ...rest, effect: { ...effect, mask: this.#drawing(effect.mask) } };
    this.#hasFilters = true;
    const steps = effect.steps.map(({ operation, ...step }) => ({
      ...step,
      operation: operation.kind === "picture" ? { ...operation, drawing: this.#drawing(operation.drawing) } : operation,
    }));
    return { ...rest, effect: { ...effect, steps } };
  });

  /** What draws itself by code goes as the commands that it gives. */
  #recorded(draw: (backend: Backend) => void, colorSpace: ColorSpace): PackedList<PackedBitmap> {
    const list = new DrawingList();
    try {
      draw(list);
      return this.#list(list.peek(), colorSpace);
    } finally {
      list.empty();
    }
  }

  #run({ x, y, squeeze, size, isExact, words }: RunShape): number {
    const starts = words.map(this.#word);
    const start = this.#text.length;
    this.#text.push(x, y, squeeze, size, +isExact, words.length);
    for (const wordStart of starts) this.#text.push(wordStart);
    return start;
  }

  readonly #word = memoized(({ advance, glyphSize, bounds, glyphs, positions }: WordShape): number => {
    const indices = glyphs.map(this.#glyph);
    const start = this.#text.length;
    this.#text.push(advance, glyphSize, bounds.left, bounds.top, bounds.right, bounds.bottom, glyphs.length);
    for (let i = 0; i < glyphs.length; i++) this.#text.push(indices[i], positions[2 * i], positions[2 * i + 1]);
    return start;
  });

  readonly #glyph = memoized((glyph: GlyphShape): number => {
    const { data, length, hull } = glyph.outline;
    const outline = this.#text.length;
    this.#text.push(length, NONE, hull.left, hull.top, hull.right, hull.bottom);
    for (let i = 0; i < length; i++) this.#text.push(data[i]);
    if (!serials.has(glyph)) serials.set(glyph, glyphCount++);
    const color = glyph.color && { bounds: glyph.bounds, usesForeground: glyph.color.usesForeground, lists: new Map() };
    this.#hasColorGlyphs ||= color !== null;
    return this.#glyphs.push({ serial: serials.get(glyph) as number, outline, color }) - 1;
  });

  #addColorGlyphs(commands: Commands<RunShape>): void {
    const player = new Player(commands);
    const reader: Pick<Backend<RunShape>, "glyphs"> = {
      glyphs: ({ words }, _pen, paint) => {
        for (const { hasColor, glyphs } of words) {
          if (hasColor)
            for (const glyph of glyphs) this.#addColors(glyph, paint.kind === "solid" ? paint.color : BLACK);
        }
      },
    };
    for (let index = 0; index < commands.count; index++) {
      const isText = commands.headers[index * Field.Count + Field.Command] === Command.Glyphs;
      if (isText) player.play(index, reader as Backend<RunShape>);
    }
  }

  #addColors(glyph: GlyphShape, textColor: Color): void {
    const { color } = glyph;
    const lists = this.#glyphs[this.#glyph(glyph)].color?.lists;
    if (!color || !lists) return;
    const foreground = foregroundOf(color, textColor);
    const key = keyOfForeground(foreground);
    if (!lists.has(key))
      lists.set(
        key,
        this.#recorded((backend) => color.draw(backend, Matrix.IDENTITY, foreground), "srgb"),
      );
  }
}
