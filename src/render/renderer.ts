import type { Matrix } from "../geometry/matrix.ts";
import { copyOfPath, Path } from "../geometry/path.ts";
import { Wrap } from "../kernel/abi.ts";
import { type Box, boxWithin, inflate, intersect, ONE_PIXEL } from "./box.ts";
import { Clip } from "./clip.ts";
import { draw, type Effects, erase, shadowOf } from "./draw.ts";
import { filterReach, MAX_FILTER_REACH } from "./filter.ts";
import { createLayer, type Layer } from "./layer.ts";
import { type Mask, PlacedMasks } from "./mask.ts";
import { type Figure, figureOf } from "./paint.ts";
import { blurReach } from "./shadow.ts";
import { fillShape, rectangleShape, type Shape, UprightRectangle } from "./shape.ts";
import { StrokedPath } from "./stroke.ts";
import type { FillRule, Paint, PatternPaint, Pen, Style } from "./style.ts";
import type { Surface } from "./surface.ts";
import { filterRadius, smoothingOf, type Texture } from "./texture.ts";
import { withKernel } from "./working-set.ts";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const MAX_LAYER_BYTES = 2 ** 31;

/** What is being drawn on: the canvas, or an open layer. */
interface Target extends Layer {
  /** The target below an open layer, and how the layer is drawn onto it. */
  readonly below: { readonly target: Target; readonly effects: Effects } | null;
  latestClip: Clip | null;
}

/**
 * Draws on one surface. A path's `toDevice` maps its stored points to the device; paints and pens
 * are in the user space of `style.transform`.
 */
export class Renderer {
  readonly surface: Surface;
  layerDepth = 0;
  #target: Target;

  constructor(surface: Surface) {
    this.surface = surface;
    this.#target = { surface, box: surface.box, below: null, latestClip: null };
  }

  fillPath(path: Path, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    if (path.isEmpty || !style.transform.isInvertible) return;
    this.#draw(fillShape(path, toDevice, rule, style.antialias), paint, style, 1);
  }

  strokePath(path: Path, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    if (path.isEmpty || !style.transform.isInvertible) return;
    const shape = new StrokedPath(path, toDevice, pen, style.transform, style.antialias);
    this.#draw(shape, paint, style, shape.density);
  }

  fillRect(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    if (!style.transform.isFinite) return;
    this.#draw(rectangleShape(x, y, width, height, style.transform, style.antialias), paint, style, 1);
  }

  clearRect(x: number, y: number, width: number, height: number, style: Style): void {
    const { transform } = style;
    if (!transform.isFinite) return;
    erase(this.#target, { shape: rectangleShape(x, y, width, height, transform, style.antialias), transform }, style);
  }

  /** Draws the first `count` masks, each with its origin at the next x and y of `positions`, as one figure. */
  fillMasks(masks: readonly Mask[], positions: Int32Array, count: number, paint: Paint, style: Style): void {
    this.#draw(new PlacedMasks(masks, positions, count), paint, style, 1);
  }

  /** Where `source` sticks out of the image, `destination` is cut in proportion. */
  drawImage(image: Surface, source: Rectangle, destination: Rectangle, style: Style): void {
    const left = Math.max(source.x, 0);
    const top = Math.max(source.y, 0);
    const right = Math.min(source.x + source.width, image.width);
    const bottom = Math.min(source.y + source.height, image.height);
    const sourceBox = boxWithin(image.box, left, top, right, bottom);
    const toDevice = style.transform
      .translate(destination.x, destination.y)
      .scale(destination.width / source.width, destination.height / source.height)
      .translate(-source.x, -source.y);
    const inverse = toDevice.invert();
    if (!sourceBox || !inverse) return;
    const smoothing = smoothingOf(style, this.surface.format);
    // The standard has filters read past the source rectangle, up to the image's own edge.
    const area = intersect(image.box, inflate(sourceBox, filterRadius(inverse, smoothing))) ?? sourceBox;
    let shape = rectangleShape(left, top, right - left, bottom - top, toDevice, style.antialias);
    // Chromium gives upright images hard edges, so that tiles that meet within a pixel show no seam.
    if (shape instanceof UprightRectangle && !this.surface.format.gammaCorrect) shape = shape.snapped(1);
    const isItself = image === this.#target.surface;
    const paint: Texture = {
      kind: "texture",
      image: isItself ? image.clone() : image,
      area,
      toDevice,
      wrapX: Wrap.Clamp,
      wrapY: Wrap.Clamp,
      smoothing,
    };
    draw(this.#target, { shape, paint, transform: toDevice }, style);
    if (isItself) paint.image.clear();
  }

  /** The intersection of `style.clip` and the path. */
  clip(path: Path, toDevice: Matrix, rule: FillRule, style: Style): Clip {
    const target = this.#target;
    const shape = fillShape(toDevice.isFinite ? copyOfPath(path) : new Path(), toDevice, rule, style.antialias);
    target.latestClip?.releaseMasksDeeperThan(style.clip);
    target.latestClip = withKernel(() => new Clip(style.clip, shape, target.box));
    return target.latestClip;
  }

  /** Draws go to a transparent layer until `endLayer`, which draws that with the effects of `style`. */
  beginLayer(style: Style): void {
    const { clip, globalAlpha, operator, shadowColor, shadowBlur, shadowOffsetX, shadowOffsetY, filters } = style;
    const effects = { clip, globalAlpha, operator, shadowColor, shadowBlur, shadowOffsetX, shadowOffsetY, filters };
    const layer = createLayer(this.#layerBox(effects) ?? ONE_PIXEL, this.surface.format);
    let bytes = layer.surface.byteLength;
    for (let open = this.#target; open.below; open = open.below.target) bytes += open.surface.byteLength;
    if (bytes > MAX_LAYER_BYTES) throw new RangeError(`Open layers are limited to ${MAX_LAYER_BYTES} bytes in all`);
    this.#target = { ...layer, below: { target: this.#target, effects }, latestClip: null };
    this.layerDepth++;
  }

  endLayer(): void {
    const layer = this.#target;
    if (!layer.below) return;
    this.#target = layer.below.target;
    this.layerDepth--;
    draw(this.#target, figureOf(layer), layer.below.effects);
    layer.surface.clear();
  }

  /** Drops open layers and clears the surface. */
  reset(): void {
    for (; this.#target.below; this.#target = this.#target.below.target) this.#target.surface.clear();
    this.#target.latestClip = null;
    this.layerDepth = 0;
    this.surface.clear();
  }

  /** What can be seen of a layer, directly, through its filters or as its shadow. */
  #layerBox(effects: Effects): Box | null {
    const view = effects.clip ? effects.clip.box : this.#target.box;
    if (!view) return null;
    const { x, y, sigma } = shadowOf(effects) ?? { x: 0, y: 0, sigma: 0 };
    const { left, top, right, bottom } = inflate(view, blurReach(sigma) + filterReach(effects.filters));
    // Halving the margin at each level keeps deep nests from multiplying it.
    const limit = inflate(this.surface.box, MAX_FILTER_REACH >> Math.min(this.layerDepth, 5));
    return boxWithin(
      limit,
      left - Math.max(x, 0),
      top - Math.max(y, 0),
      right - Math.min(x, 0),
      bottom - Math.min(y, 0),
    );
  }

  #draw(shape: Shape, paint: Paint, style: Style, opacity: number): void {
    const figure: Figure = {
      shape,
      paint: paint.kind === "pattern" ? this.#textureOf(paint, style) : paint,
      transform: style.transform,
    };
    draw(this.#target, figure, style, opacity);
  }

  #textureOf({ image, repeatX, repeatY, transform }: PatternPaint, style: Style): Texture {
    const edge = this.surface.format.gammaCorrect ? Wrap.Cut : Wrap.Fade;
    return {
      kind: "texture",
      image,
      area: image.box,
      toDevice: style.transform.multiply(transform),
      wrapX: repeatX ? Wrap.Repeat : edge,
      wrapY: repeatY ? Wrap.Repeat : edge,
      smoothing: smoothingOf(style, this.surface.format),
    };
  }
}
