import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Backend, Rectangle } from "./backend.ts";
import { Clip, ClipNest } from "./clip.ts";
import { blurScaleOf, spreadsInk, transformFilter } from "./effects.ts";
import type { GlyphRun } from "./glyphs.ts";
import type { Picture } from "./picture.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, type Style } from "./style.ts";

/** Snapping and flattening are in device pixels, so they do not shrink with a drawing's extents. */
const DEVICE_SLACK = 2;

/**
 * Passes commands on as if their device were scaled, moved or turned. A transform in the drawing state cannot do
 * that: programs replace it, and clips, shadows, filters and pixels ignore it.
 */
export class Placed implements Backend {
  readonly #backend: Backend;
  readonly #placement: Matrix;
  readonly #outerClip: Clip | null;
  /** For the sheet and for each open layer. */
  readonly #nests: ClipNest<Clip>[];

  /** `outerClip` is in the back end's own space, and applies to everything but pixels. */
  constructor(backend: Backend, placement: Matrix, outerClip: Clip | null = null) {
    this.#backend = backend;
    this.#placement = placement;
    this.#outerClip = outerClip;
    this.#nests = [this.#nestWithin(outerClip)];
  }

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    this.#backend.fill(path, this.#placement.multiply(toDevice), rule, paint, this.#place(style));
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    this.#backend.stroke(path, this.#placement.multiply(toDevice), pen, paint, this.#place(style));
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    this.#backend.rectangle(x, y, width, height, paint, this.#place(style));
  }

  clear(x: number, y: number, width: number, height: number, style: Style): void {
    this.#backend.clear(x, y, width, height, this.#place(style));
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    this.#backend.image(picture, source, destination, this.#place(style));
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    this.#backend.glyphs(run, pen, paint, this.#place(style));
  }

  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    this.#backend.pixels(pixels, area, this.#placement.multiply(toDevice));
  }

  beginLayer(style: Style, extent?: Bounds): void {
    this.#backend.beginLayer(this.#place(style), extent?.through(this.#placement).inflated(DEVICE_SLACK));
    this.#nests.push(this.#nestWithin(null));
  }

  endLayer(): void {
    this.#nests.pop();
    this.#backend.endLayer();
  }

  #nestWithin(outermost: Clip | null): ClipNest<Clip> {
    return new ClipNest(
      ({ path, toDevice, rule, antialias }, outer) =>
        new Clip(outer ?? outermost, path, this.#placement.multiply(toDevice), rule, antialias),
    );
  }

  #place(style: Style): Style {
    const placement = this.#placement;
    const depth = this.#nests.length - 1;
    const unclipped = depth === 0 ? this.#outerClip : null;
    const clip = style.clip ? this.#nests[depth].valueFor(style.clip) : unclipped;
    const placed = copyOfStyle(style, placement.multiply(style.transform), clip);
    if (!spreadsInk(style)) return placed;
    const { shadowOffsetX: x, shadowOffsetY: y } = style;
    placed.shadowBlur *= blurScaleOf(placement);
    placed.shadowOffsetX = placement.a * x + placement.c * y;
    placed.shadowOffsetY = placement.b * x + placement.d * y;
    placed.filters = style.filters.map((filter) => transformFilter(filter, placement));
    return placed;
  }
}
