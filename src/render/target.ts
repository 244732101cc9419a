import { Bounds } from "../geometry/bounds.ts";
import { type Clip, ClipNest } from "../list/clip.ts";
import { filterReach, isUnbounded, shadowOf, spreadsInk, styleOfLayer } from "../list/effects.ts";
import { copyOfStyle, type Style } from "../list/style.ts";
import { type Box, boxWithin, cornerOf, inflate, intersect, ONE_PIXEL } from "./box.ts";
import { ClipRegion } from "./clip-region.ts";
import { draw, erase } from "./draw.ts";
import { MAX_FILTER_REACH } from "./filter.ts";
import { createLayer, Ink, type Layer } from "./layer.ts";
import { MAX_LAYER_BYTES } from "./limits.ts";
import { type Figure, figureOf } from "./paint.ts";
import { blurReach } from "./shadow.ts";
import { fillShape, type Shape, UprightRectangle } from "./shape.ts";
import type { Surface } from "./surface.ts";
import { withKernel } from "./working-set.ts";

/** Transparent pixels around a layer's ink, into which a shadow that is moved by a fraction fades. */
const INK_MARGIN = 1;

/** Where ink has to be for it, its filters or its shadow to reach `view`. */
export function reachingView(view: Box, style: Style): Bounds {
  const { x, y, sigma } = shadowOf(style) ?? { x: 0, y: 0, sigma: 0 };
  const { left, top, right, bottom } = inflate(view, blurReach(sigma) + filterReach(style.filters, blurReach));
  return new Bounds().set(left - Math.max(x, 0), top - Math.max(y, 0), right - Math.min(x, 0), bottom - Math.min(y, 0));
}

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
  readonly ink: Ink | null;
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
    this.ink = below && new Ink();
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
    // Halving the margin at each level keeps deep nests from multiplying it.
    return intersect(inflate(this.sheet, MAX_FILTER_REACH >> Math.min(this.depth, 5)), reachingView(view, style));
  }

  open(given: Style, extent: Bounds | undefined): Target {
    const style = styleOfLayer(given);
    const view = this.sourceView(style) ?? ONE_PIXEL;
    const box = this.#partToHold(view, spreadsInk(style) ? view : this.box, extent);
    const layer = createLayer(box, this.surface.format, view);
    let bytes = layer.surface.byteLength;
    for (let open: Target = this; open.below; open = open.below.target) bytes += open.surface.byteLength;
    if (bytes > MAX_LAYER_BYTES) throw new RangeError(`Open layers are limited to ${MAX_LAYER_BYTES} bytes in all`);
    return new Target(layer, { target: this, style: copyOfStyle(style) });
  }

  /** Draws an open layer on the target below it. */
  close(): void {
    try {
      if (this.below) this.#drawOn(this.below.target, this.below.style);
    } finally {
      this.surface.clear();
      this.releaseClips();
    }
  }

  releaseClips(): void {
    this.#clips.leaveFrom(0);
  }

  /** A shadow or a filter costs as much as its figure is large, so the figure is only the ink. */
  #drawOn(target: Target, style: Style): void {
    const inked = this.ink?.box && intersect(this.box, inflate(this.ink.box, INK_MARGIN));
    if (!inked && !isUnbounded(style.operator)) return;
    target.draw({ ...figureOf(this), shape: UprightRectangle.of(inked ?? cornerOf(this.box)) }, style);
  }

  /** A layer needs pixels only where it is drawn on, and in the rows from which its ink can reach this target. */
  #partToHold(view: Box, { top, bottom }: Box, extent: Bounds | undefined): Box {
    const rows = boxWithin(view, view.left, top, view.right, bottom);
    const part = rows && extent ? intersect(rows, extent.inflated(INK_MARGIN)) : rows;
    return part ?? cornerOf(view);
  }
}
