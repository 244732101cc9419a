import type { Bounds } from "../geometry/bounds.ts";
import { type Clip, ClipNest } from "../list/clip.ts";
import { filterReach, shadowOf, spreadsInk } from "../list/effects.ts";
import { copyOfStyle, type Style } from "../list/style.ts";
import { type Box, boxWithin, inflate, ONE_PIXEL } from "./box.ts";
import { ClipRegion } from "./clip-region.ts";
import { draw, erase } from "./draw.ts";
import { MAX_FILTER_REACH } from "./filter.ts";
import { createLayer, type Layer } from "./layer.ts";
import { MAX_LAYER_BYTES } from "./limits.ts";
import { type Figure, figureOf } from "./paint.ts";
import { blurReach } from "./shadow.ts";
import { fillShape, type Shape } from "./shape.ts";
import type { Surface } from "./surface.ts";
import { withKernel } from "./working-set.ts";

/** What is being drawn on, the sheet or an open layer, with the regions of its clips. */
export class Target implements Layer {
  readonly surface: Surface;
  readonly box: Box;
  readonly view: Box;
  /** The view of the sheet itself. */
  readonly sheet: Box;
  readonly depth: number;
  /** The target below an open layer, and how the layer is drawn onto it. */
  readonly below: { readonly target: Target; readonly style: Style } | null;
  readonly #clips = new ClipNest<ClipRegion>(
    ({ path, toDevice, rule, antialias }, outer) =>
      withKernel(
        () => new ClipRegion(outer, fillShape(path, toDevice, rule, antialias, this.surface.format.isReference), this),
      ),
    (region) => region.release(),
  );

  constructor({ surface, box, view }: Layer, below: Target["below"] = null) {
    this.surface = surface;
    this.box = box;
    this.view = view;
    this.sheet = below?.target.sheet ?? view;
    this.depth = below ? below.target.depth + 1 : 0;
    this.below = below;
  }

  regionOf(clip: Clip | null): ClipRegion | null {
    return clip && this.#clips.valueFor(clip);
  }

  /** `opacity` multiplies the global alpha. */
  draw(figure: Figure, style: Style, opacity = 1): void {
    draw(this, this.regionOf(style.clip), figure, style, opacity);
  }

  erase(shape: Shape, clip: Clip | null): void {
    erase(this, this.regionOf(clip), shape);
  }

  /** What can be seen of a figure with this style: directly, through its filters or as its shadow. */
  sourceView(style: Style): Box | null {
    const view = style.clip ? (this.regionOf(style.clip) as ClipRegion).box : this.view;
    if (!view) return null;
    const { x, y, sigma } = shadowOf(style) ?? { x: 0, y: 0, sigma: 0 };
    const { left, top, right, bottom } = inflate(view, blurReach(sigma) + filterReach(style.filters, blurReach));
    // Halving the margin at each level keeps deep nests from multiplying it.
    const limit = inflate(this.sheet, MAX_FILTER_REACH >> Math.min(this.depth, 5));
    return boxWithin(
      limit,
      left - Math.max(x, 0),
      top - Math.max(y, 0),
      right - Math.min(x, 0),
      bottom - Math.min(y, 0),
    );
  }

  open(style: Style, extent: Bounds | undefined): Target {
    const view = this.sourceView(style) ?? ONE_PIXEL;
    const box = spreadsInk(style) || style.operator === "clear" ? view : this.#partToHold(view, extent);
    const layer = createLayer(box, this.surface.format, view);
    let bytes = layer.surface.byteLength;
    for (let open: Target = this; open.below; open = open.below.target) bytes += open.surface.byteLength;
    if (bytes > MAX_LAYER_BYTES) throw new RangeError(`Open layers are limited to ${MAX_LAYER_BYTES} bytes in all`);
    return new Target(layer, { target: this, style: copyOfStyle(style) });
  }

  /** Draws an open layer on the target below it. */
  close(): void {
    try {
      this.below?.target.draw(figureOf(this), this.below.style);
    } finally {
      this.surface.clear();
      this.releaseClips();
    }
  }

  releaseClips(): void {
    this.#clips.leaveFrom(0);
  }

  /** A layer that stays where it is needs pixels only where it is drawn on, and where this target has them. */
  #partToHold(view: Box, extent: Bounds | undefined): Box {
    const rows = boxWithin(view, view.left, this.box.top, view.right, this.box.bottom);
    const part = rows && extent ? boxWithin(rows, extent.left, extent.top, extent.right, extent.bottom) : rows;
    return part ?? { ...view, right: view.left + 1, bottom: view.top + 1 };
  }
}
