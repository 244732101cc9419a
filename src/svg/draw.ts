// From the resolved tree to a drawing list.
import type { ColorFormat } from "../color/format.ts";
import { Bounds } from "../geometry/bounds.ts";
import { climbOf } from "../geometry/climb.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Rectangle } from "../list/backend.ts";
import { Clip } from "../list/clip.ts";
import { drawingOf } from "../list/drawing.ts";
import type { DrawingEffect, FilterStep } from "../list/drawing-effect.ts";
import { extentOfPath, extentOfRectangle, extentOfRun } from "../list/extent.ts";
import { DrawingList } from "../list/list.ts";
import type { Mark } from "../list/marks.ts";
import type { Drawing } from "../list/picture.ts";
import { copyOfStyle, type Mutable, type Paint, PLAIN_STYLE, type Style } from "../list/style.ts";
import { once } from "../support/once.ts";
import { EFFECT_COST, LAYER_COST, shareOfStroke, TILE_COST } from "./cost.ts";
import { Budget, checkLimit } from "./limits.ts";
import {
  type Brush,
  boxOf,
  type Filtered,
  type Image,
  inkOf,
  type Layer,
  type Link,
  type Masked,
  type Node,
  rectangleOf,
  type Shape,
  type Text,
  type Tiles,
} from "./tree.ts";

const filterWork = once(() => require("./filter-work.ts") as typeof import("./filter-work.ts"));

/** What the lists of one image share. */
interface Job {
  readonly format: ColorFormat;
  readonly budget: Budget;
  /** Of the whole image. */
  readonly area: number;
  readonly tiles: Map<Node, Map<string, Drawing>>;
  /** How far edges may go up and down, in heights of the image, before it is worth measuring them. */
  unmeasuredClimb: number;
}

/** A tile is drawn whole, however little of it shows, but the rasterizer bounds its size. */
const MOST_TILE_SHARE = 256;
/** Glyphs snap to pixels, and so can lie a little outside their ink. */
const MASK_MARGIN = 1;
const UNMEASURED_CLIMB = 2 ** 15;

export function drawTree(root: Node, width: number, height: number, format: ColorFormat): Drawing {
  const job = {
    format,
    budget: new Budget(),
    area: width * height,
    tiles: new Map(),
    unmeasuredClimb: UNMEASURED_CLIMB,
  };
  const marks: Mark[] = [];
  const drawing = new Painter(job, width, height, Matrix.IDENTITY, 0, marks).drawing(root, Matrix.IDENTITY);
  return marks.length > 0 ? { ...drawing, marks } : drawing;
}

/** Whether nothing in the node lies over anything else, so that its opacity needs no layer. */
function isSingle(node: Node): boolean {
  if (node.kind === "group") return node.children.length === 1 && isSingle(node.children[0]);
  return node.kind === "clip" || node.kind === "link" ? isSingle(node.child) : node.kind !== "layer";
}

/** Makes one drawing: the image, a tile, or what a mask or a filter works on. */
class Painter {
  readonly #list = new DrawingList();
  readonly #job: Job;
  readonly #sheet: Bounds;
  /** From the units of the whole image to those of this drawing. */
  readonly #fromPage: Matrix;
  readonly #pageArea: number;
  readonly #depth: number;
  /** Gets the links. There are none in a mask or a tile. */
  readonly #marks: Mark[] | null;

  constructor(job: Job, width: number, height: number, fromPage: Matrix, depth: number, marks: Mark[] | null) {
    checkLimit("effectNesting", depth);
    this.#job = job;
    this.#sheet = Bounds.between(0, 0, width, height);
    this.#fromPage = fromPage;
    this.#pageArea = job.area * Math.abs(fromPage.a * fromPage.d - fromPage.b * fromPage.c);
    this.#depth = depth;
    this.#marks = marks;
  }

  drawing(node: Node, transform: Matrix): Drawing {
    this.#draw(node, transform, null, 1);
    return drawingOf(this.#list, this.#sheet.right, this.#sheet.bottom, this.#job.format);
  }

  #draw(node: Node, transform: Matrix, clip: Clip | null, alpha: number): void {
    if (node.kind === "group") {
      const inner = node.transform === Matrix.IDENTITY ? transform : transform.multiply(node.transform);
      this.#job.budget.spend("figures", 0.25);
      if (inner === transform || inner.isInvertible)
        for (const child of node.children) this.#draw(child, inner, clip, alpha);
      return;
    }
    this.#job.budget.spend("figures", 1);
    if (node.kind === "clip") {
      const toDevice = transform.multiply(node.transform);
      this.#chargeEdges(node.path, toDevice);
      const inner = new Clip(clip, node.path, toDevice, node.rule, !(node.isSnapped && toDevice.keepsAxes));
      this.#charge(inner.extent, inner.core.isEmpty ? 1 : 0);
      if (!inner.extent.isEmpty) this.#draw(node.child, transform, inner, alpha);
      return;
    }
    if (node.kind === "link") {
      this.#link(node, transform, clip);
      this.#draw(node.child, transform, clip, alpha);
      return;
    }
    const style = copyOfStyle(PLAIN_STYLE, transform, clip);
    style.globalAlpha = alpha;
    if (node.kind === "shape") this.#shape(node, style);
    else if (node.kind === "text") this.#text(node, style);
    else if (node.kind === "image") this.#image(node, style);
    else if (node.kind === "layer") this.#layer(node, style);
    else if (node.kind === "mask") this.#masked(node, style);
    else this.#filtered(node, style);
  }

  /** Over the bounding box, which may be unpainted. A line has no box, so its ink stands in. */
  #link({ child, url }: Link, transform: Matrix, clip: Clip | null): void {
    const box = boxOf(child).isEmpty ? inkOf(child) : boxOf(child);
    const area = box
      .through(transform)
      .intersection(clip?.extent ?? this.#sheet)
      .intersection(this.#sheet);
    const toPage = this.#fromPage.invert();
    if (toPage && !box.isEmpty && !area.isEmpty)
      this.#marks?.push({ kind: "link", area: area.through(toPage), target: { kind: "url", url } });
  }

  /** Counts the work of going `times` over an extent, as a share of the image. */
  #charge(extent: Bounds, times: number): void {
    const { left, top, right, bottom, isEmpty } = extent.intersection(this.#sheet);
    if (!isEmpty)
      this.#job.budget.spend(
        "overdraw",
        times * (Math.min(((right - left) * (bottom - top)) / this.#pageArea, 1) || 0),
      );
  }

  /** Where a path is tangled, its edges take far longer than its area does. */
  #chargeEdges(path: PathData, toDevice: Matrix): void {
    const { budget } = this.#job;
    const height = this.#sheet.bottom;
    budget.spend("pathNumbers", path.length);
    const unit = Math.max(height, Math.sqrt(this.#pageArea));
    const { left, top, right, bottom } = path.hull;
    // No point takes fewer than two numbers, or is further from the last than the path is high.
    const rise = Math.abs(toDevice.b) * (right - left) + Math.abs(toDevice.d) * (bottom - top);
    const most = ((path.length / 2) * Math.min(rise, height)) / unit;
    if (most <= this.#job.unmeasuredClimb) this.#job.unmeasuredClimb -= most;
    else budget.spend("climb", climbOf(path, toDevice, height) / unit || 0);
  }

  #shape(shape: Shape, style: Mutable<Style>): void {
    const { path, rule, brush, antialias } = shape;
    const { pen, paint } = brush;
    const { transform } = style;
    this.#chargeEdges(path, transform);
    style.globalAlpha *= brush.opacity;
    style.antialias = antialias;
    if (!pen && paint.kind === "tiles" && this.#fillWithOneTile(shape, paint, style)) return;
    if (brush.keepsWidth) style.transform = this.#fromPage;
    const extent = extentOfPath(path, transform, pen, style.transform);
    this.#charge(extent, pen ? shareOfStroke(path, pen) : 1);
    const toPenSpace = brush.keepsWidth ? (this.#fromPage.invert()?.multiply(transform) ?? null) : null;
    const listed = this.#paintOf(brush, transform, toPenSpace);
    if (pen) this.#list.stroke(path, transform, pen, listed, style);
    else this.#list.fill(path, transform, rule, listed, style);
  }

  /** Design tools write an image fill as a pattern that never repeats. Drawn in place, it is resampled only once. */
  #fillWithOneTile({ path, rule, antialias }: Shape, tiles: Tiles, style: Style): boolean {
    const toTile = tiles.transform.invert();
    if (!toTile) return false;
    const { left, top, right, bottom } = path.hull.through(toTile);
    const slack = 1e-9 * Math.max(tiles.width, tiles.height);
    const [x, y] = [
      Math.floor((left + slack) / tiles.width) * tiles.width,
      Math.floor((top + slack) / tiles.height) * tiles.height,
    ];
    if (!(right - slack <= x + tiles.width && bottom - slack <= y + tiles.height)) return false;
    const clip = new Clip(style.clip, path, style.transform, rule, antialias);
    const layer: Layer = { kind: "layer", child: tiles.content, opacity: style.globalAlpha, operator: "source-over" };
    this.#draw(layer, style.transform.multiply(tiles.transform).translate(x, y), clip, 1);
    return true;
  }

  #text({ run, brush }: Text, style: Mutable<Style>): void {
    style.globalAlpha *= brush.opacity;
    this.#job.budget.spend("characters", run.text.length / 2);
    this.#charge(extentOfRun(run, brush.pen, style.transform), 1);
    this.#list.glyphs(run, brush.pen, this.#paintOf(brush, style.transform, null), style);
  }

  #image({ bitmap, isSmooth }: Image, style: Mutable<Style>): void {
    const whole = { x: 0, y: 0, width: bitmap.width, height: bitmap.height };
    style.imageSmoothingEnabled = isSmooth;
    this.#charge(extentOfRectangle(0, 0, bitmap.width, bitmap.height, style.transform), LAYER_COST);
    this.#list.image(bitmap, whole, whole, style);
  }

  #paintOf({ paint }: Brush, transform: Matrix, toPenSpace: Matrix | null): Paint {
    if (paint.kind === "solid") return paint;
    const own = paint.transform ?? Matrix.IDENTITY;
    const placed = toPenSpace ? toPenSpace.multiply(own) : own;
    if (paint.kind !== "tiles") return toPenSpace ? { ...paint, transform: placed } : paint;
    const picture = this.#tile(paint, transform.multiply(own));
    return { kind: "pattern", picture, repeatX: true, repeatY: true, transform: placed };
  }

  /** There is a drawing for each scale, so that the rasterizer keeps one raster for each. */
  #tile({ content, width, height }: Tiles, toDevice: Matrix): Drawing {
    const { tiles, budget } = this.#job;
    const known = tiles.get(content) ?? new Map<string, Drawing>();
    const { scaleX, scaleY } = toDevice;
    const key = [width, height, scaleX / this.#fromPage.scaleX, scaleY / this.#fromPage.scaleY].map(Math.fround).join();
    let tile = known.get(key);
    if (!tile) {
      budget.spend(
        "overdraw",
        TILE_COST * (Math.min((width * scaleX * height * scaleY) / this.#pageArea, MOST_TILE_SHARE) || 0),
      );
      tile = this.#inner(content, width, height, toDevice, Matrix.IDENTITY);
      tiles.set(content, known.set(key, tile));
    }
    return tile;
  }

  /** A drawing of its own, which lands on this one through `toDevice`. */
  #inner(node: Node, width: number, height: number, toDevice: Matrix, transform: Matrix, isSeen = false): Drawing {
    const fromPage = (toDevice.invert() ?? Matrix.IDENTITY).multiply(this.#fromPage);
    return new Painter(this.#job, width, height, fromPage, this.#depth + 1, isSeen ? this.#marks : null).drawing(
      node,
      transform,
    );
  }

  #layer({ child, opacity, operator }: Layer, style: Mutable<Style>): void {
    const { transform, clip } = style;
    if (operator === "source-over" && isSingle(child)) {
      this.#draw(child, transform, clip, opacity);
      return;
    }
    this.#charge(inkOf(child).through(transform), LAYER_COST);
    style.globalAlpha = opacity;
    style.operator = operator;
    this.#list.beginLayer(style);
    this.#draw(child, transform, null, 1);
    this.#list.endLayer();
  }

  #masked(node: Masked, style: Mutable<Style>): void {
    const ink = inkOf(node);
    // A filter can bring in what lies beyond the edges.
    const reach = this.#depth === 0 ? 0 : Math.max(this.#sheet.right, this.#sheet.bottom);
    const extent = ink.through(style.transform).intersection(this.#sheet.inflated(reach));
    if (ink.isEmpty || extent.isEmpty) return;
    const { x, y, width, height } = rectangleOf(extent.inflated(MASK_MARGIN));
    const toDevice = Matrix.IDENTITY.translate(x, y);
    const [content, mask] = [node.child, node.mask].map((part) =>
      this.#inner(part, width, height, toDevice, style.transform.offset(-x, -y), part === node.child),
    );
    this.#charge(extent, EFFECT_COST);
    style.transform = toDevice;
    this.#place(content, { kind: "mask", mask, channel: node.channel }, [mask], style);
  }

  #filtered({ child, region, steps }: Filtered, style: Mutable<Style>): void {
    const { x, y, width, height } = region;
    const toDevice = style.transform.translate(x, y);
    const toRegion = Matrix.IDENTITY.translate(-x, -y);
    const pictures: Drawing[] = [];
    const listed = steps.map(({ operation, ...step }): FilterStep => {
      if (operation.kind !== "node") return { ...step, operation };
      pictures.push(this.#inner(operation.node, width, height, toDevice, toRegion));
      return { ...step, operation: { kind: "picture", drawing: pictures[pictures.length - 1] } };
    });
    this.#job.budget.spend("figures", steps.length);
    const ink = rectangleOf(inkOf(child));
    const effect = { kind: "filter", steps: listed, ink: { ...ink, x: ink.x - x, y: ink.y - y } } as const;
    const work = filterWork().workOf(effect, width, height);
    for (const { area, cost } of work.steps) if (!area.isEmpty) this.#charge(area.through(toDevice), cost);
    style.transform = toDevice;
    this.#place(this.#inner(child, width, height, toDevice, toRegion, true), effect, pictures, style, work.inked);
  }

  #place(content: Drawing, effect: DrawingEffect, parts: readonly Drawing[], style: Style, shown?: Rectangle): void {
    const all = [content, ...parts];
    const drawing = {
      ...content,
      effect,
      byteLength: all.reduce((sum, { byteLength }) => sum + byteLength, 0),
      work: all.reduce((sum, { work }) => sum + work, 0),
      depth: Math.max(...all.map(({ depth }) => depth)),
    };
    const area = shown ?? { x: 0, y: 0, width: content.width, height: content.height };
    this.#list.image(drawing, area, area, style);
  }
}
