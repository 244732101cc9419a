import type { Bounds } from "../geometry/bounds.ts";
import { type Part, StoredBitmap } from "./bitmap.ts";
import { type Box, boxWithin, contains, heightOf, union, widthOf } from "./box.ts";
import { pixelBytesOf } from "./format.ts";
import { Surface } from "./surface.ts";

/** More areas than this become the one box around them. */
const MOST_AREAS = 8;

const pixelsIn = (boxes: readonly Box[]): number => boxes.reduce((sum, box) => sum + widthOf(box) * heightOf(box), 0);

/**
 * A canvas's pixels as they were at one moment. The canvas owns them, and the snapshot only looks, until the canvas is
 * about to change them. Then the snapshot copies the areas that its readers still need, and owns those until the last
 * of them is done. So a tile from a large scratch canvas costs a tile.
 */
export class Snapshot extends StoredBitmap {
  readonly width: number;
  readonly height: number;
  /** Of the areas that are kept. */
  byteLength = 0;
  depth: number | undefined;
  readonly #box: Box;
  readonly #format: Surface["format"];
  /** Null once the canvas has moved on. */
  #borrowed: Surface | null;
  #owned: Part[] = [];
  #areas: Box[] = [];
  /** Weak, so that the canvas does not keep alive all that it was ever drawn on. */
  readonly #readers = new WeakSet<object>();
  #readerCount = 0;

  constructor(surface: Surface) {
    super();
    this.width = surface.width;
    this.height = surface.height;
    this.#box = surface.box;
    this.#format = surface.format;
    this.#borrowed = surface;
  }

  override keep(reader: object, wanted: Bounds | null): void {
    if (!this.#readers.has(reader)) this.#readerCount++;
    this.#readers.add(reader);
    if (this.#areas[0] === this.#box) return;
    const area = wanted ? boxWithin(this.#box, wanted.left, wanted.top, wanted.right, wanted.bottom) : this.#box;
    if (!area || !this.#borrowed || this.#areas.some((kept) => contains(kept, area))) return;
    this.#areas.push(area);
    if (this.#areas.length > MOST_AREAS) this.#areas = [this.#areas.reduce(union)];
    if (2 * pixelsIn(this.#areas) > pixelsIn([this.#box])) this.#areas = [this.#box];
    this.byteLength = pixelBytesOf(this.#format) * pixelsIn(this.#areas);
  }

  override release(reader: object): void {
    if (!this.#readers.delete(reader) || --this.#readerCount > 0) return;
    for (const { surface } of this.#owned) surface.clear();
    this.#owned = [];
    this.#areas = [];
    this.byteLength = 0;
  }

  /** The canvas is about to change its pixels. */
  detach(): void {
    const surface = this.#borrowed as Surface;
    this.#owned = this.#areas.map((box) => ({ surface: surface.copyOf(box), box }));
    this.#borrowed = null;
  }

  /** The canvas is done with its pixels, and leaves them to be freed here. */
  inherit(): void {
    const surface = this.#borrowed as Surface;
    if (this.#areas[0] === this.#box) {
      this.#owned = [{ surface, box: this.#box }];
      this.#borrowed = null;
    } else {
      this.detach();
      surface.clear();
    }
  }

  override parts(): readonly Part[] {
    return this.#borrowed ? [{ surface: this.#borrowed, box: this.#box }] : this.#owned;
  }

  /** What no reader has asked for is transparent. */
  surface(): Surface {
    const parts = this.parts();
    if (parts[0]?.box === this.#box) return parts[0].surface;
    const whole = new Surface(this.width, this.height, this.#format);
    for (const { surface, box } of parts) whole.copyFrom(surface, surface.box, box.left, box.top);
    return whole;
  }
}
