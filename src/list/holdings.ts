// The resources of a list that is being written, and how much memory they keep alive.
import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { PathData } from "../geometry/path.ts";
import type { Clip } from "./clip.ts";
import type { Resources } from "./commands.ts";
import type { GlyphRun } from "./glyphs.ts";
import type { Picture } from "./picture.ts";
import type { GradientPaint, PatternPaint, Style } from "./style.ts";

/** Rough sizes of objects. */
const OBJECT_BYTES = 200;
const STOP_BYTES = 100;
/** What a character of a run keeps alive, should the text caches let go of its word. */
const CHARACTER_BYTES = 48;
/** Counting all of a very deep nest again for each short list would take quadratic time. */
const MOST_COUNTED_CLIPS = 64;

/** Each method returns the index of what it has added, or has found there. */
export class Holdings implements Resources {
  readonly styles: Style[] = [];
  readonly paints: (GradientPaint | PatternPaint)[] = [];
  readonly dashes: (readonly number[])[] = [];
  readonly paths: PathData[] = [];
  readonly pictures: Picture[] = [];
  readonly runs: GlyphRun[] = [];
  readonly pixels: Pixels[] = [];
  /** Of all but the pictures. */
  ownBytes = 0;
  /** Of the headers and the records, as of the list's last snapshot. */
  commandBytes = 0;
  /** Each picture counts once, however many of the drawings in here show it. */
  pictureBytes = 0;
  /** How deep drawings are nested in here. */
  depth = 0;
  readonly #indices = new Map<object, number>();
  /** How many bytes of each have been counted. */
  readonly #countedBytes = new Map<Clip | Picture | Holdings, number>();
  /** How many of the pictures of each drawing's list have been counted. */
  readonly #countedPictures = new Map<Holdings, number>();

  addStyle(style: Style): number {
    this.ownBytes += OBJECT_BYTES * (1 + style.filters.length);
    // A clip keeps those around it alive, whether or not any command names them.
    for (let clip = style.clip, count = 0; clip && count < MOST_COUNTED_CLIPS; clip = clip.parent, count++) {
      if (this.#countedBytes.has(clip)) break;
      this.ownBytes += this.#growthOf(clip, OBJECT_BYTES + clip.path.data.byteLength);
    }
    return this.styles.push(style) - 1;
  }

  addPaint(paint: GradientPaint | PatternPaint): number {
    if (paint.kind === "pattern") this.addPicture(paint.picture, null);
    return this.#share(this.paints, paint, paint.kind === "pattern" ? 0 : STOP_BYTES * paint.stops.length);
  }

  addDashes(dashes: readonly number[]): number {
    return this.#share(this.dashes, dashes, 8 * dashes.length);
  }

  addPath(path: PathData): number {
    this.ownBytes += OBJECT_BYTES + 8 * path.length;
    return this.paths.push(path) - 1;
  }

  addRun(run: GlyphRun): number {
    this.ownBytes += OBJECT_BYTES + CHARACTER_BYTES * run.text.length;
    return this.runs.push(run) - 1;
  }

  addPixels(pixels: Pixels): number {
    this.ownBytes += OBJECT_BYTES + pixels.data.byteLength;
    return this.pixels.push(pixels) - 1;
  }

  /** `area` is the part that will be read, and null is all of it. */
  addPicture(picture: Picture, area: Bounds | null): number {
    if (picture.kind === "bitmap") picture.keep(this, area);
    if (picture.depth !== undefined) this.depth = Math.max(this.depth, picture.depth + +(picture.kind === "drawing"));
    this.#count(picture);
    return this.#share(this.pictures, picture, 0);
  }

  /** Call it once nothing will be played from here again. */
  release(): void {
    for (const picture of this.pictures) if (picture.kind === "bitmap") picture.release(this);
  }

  #count(outermost: Picture): void {
    for (let picture: Picture | undefined = outermost, waiting: Picture[] = []; picture; picture = waiting.pop()) {
      const inner = picture.kind === "drawing" ? picture.holdings : undefined;
      if (!inner) this.pictureBytes += this.#growthOf(picture, picture.byteLength);
      else if (inner !== this) {
        this.pictureBytes += this.#growthOf(inner, inner.commandBytes + inner.ownBytes);
        const { pictures } = inner;
        for (let at = this.#countedPictures.get(inner) ?? 0; at < pictures.length; at++) waiting.push(pictures[at]);
        this.#countedPictures.set(inner, pictures.length);
      }
    }
  }

  #growthOf(owner: Clip | Picture | Holdings, bytes: number): number {
    const growth = bytes - (this.#countedBytes.get(owner) ?? 0);
    if (growth !== 0) this.#countedBytes.set(owner, bytes);
    return growth;
  }

  #share<Item extends object>(table: Item[], item: Item, bytes: number): number {
    let index = this.#indices.get(item);
    if (index === undefined) {
      index = table.push(item) - 1;
      this.#indices.set(item, index);
      this.ownBytes += OBJECT_BYTES + bytes;
    }
    return index;
  }
}
