// Commands as a projection shows them. Shapes and text are projected exactly, as paths. A picture or a gradient is laid
// down in cells, each so small that an affine map is right for it.
import { BLACK } from "../../../../color/color.ts";
import { Bounds } from "../../../../geometry/bounds.ts";
import { Matrix } from "../../../../geometry/matrix.ts";
import type { Path, PathData } from "../../../../geometry/path.ts";
import { Projection, projectPath } from "../../../../geometry/projection.ts";
import { type Backend, inLayer, placeImage, type Rectangle } from "../../../../list/backend.ts";
import { Clip } from "../../../../list/clip.ts";
import type { Bitmap, Picture } from "../../../../list/picture.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, PLAIN_STYLE, type Style } from "../../../../list/style.ts";
import { RasterSheet } from "../../../../sheet/raster-sheet.ts";
import { areaOfStroke, bareStyle, inUserSpace, PathRelay, reachOf, rectangleOf } from "./figures.ts";

/** In pixels: how far a cell's corner may show a point from where it belongs. */
const CELL_TOLERANCE = 0.2;
/** A canvas or an SVG image becomes this many pixels for each of the page's where it is largest, up to a limit. */
const OVERSAMPLING = 2;
const MOST_PIXELS = 2 ** 24;
const MOST_SIDE = 2 ** 14;

/** The clip's region as the projection shows it in `view`, within `parent`, which has been projected already. */
export function projectClip(clip: Clip, parent: Clip | null, projection: Projection, view: Bounds): Clip {
  const outline = projectPath(clip.path, projection.multiply(Projection.of(clip.toDevice)), view);
  return new Clip(parent, outline, Matrix.IDENTITY, clip.rule, clip.antialias);
}

/** Calls `draw` with cells of whole pixels that cover what can be seen of `area`, and the affine map for each. */
function forEachCell(area: Bounds, projection: Projection, draw: (cell: Rectangle, toDevice: Matrix) => void): void {
  const inverse = projection.invert();
  const [slopeX, slopeY] = inverse.depth.map(Math.abs);
  const visit = (x: number, y: number, width: number, height: number): void => {
    const centre = { x: x + width / 2, y: y + height / 2 };
    const nearness = inverse.depthAt(centre.x, centre.y);
    const spread = (slopeX * width + slopeY * height) / 2;
    if (!(nearness + spread > 0)) return;
    // A step from the centre is wrong by the share by which it changes the depth.
    const isFine = nearness > 0 && (Math.max(width, height) / 2) * spread <= CELL_TOLERANCE * nearness;
    if (isFine || width * height === 1) {
      if (nearness > 0) draw({ x, y, width, height }, projection.tangentAt(inverse.map(centre)));
    } else if (width >= height) {
      visit(x, y, width >> 1, height);
      visit(x + (width >> 1), y, width - (width >> 1), height);
    } else {
      visit(x, y, width, height >> 1);
      visit(x, y + (height >> 1), width, height - (height >> 1));
    }
  };
  const [left, top] = [Math.floor(area.left), Math.floor(area.top)];
  if (!area.isEmpty) visit(left, top, Math.ceil(area.right) - left, Math.ceil(area.bottom) - top);
}

/** Pixels in place of commands, which every cell would play again. */
function bitmapOf(picture: Picture, magnification: number): Bitmap {
  if (picture.kind === "bitmap") return picture;
  const { width, height, format } = picture;
  const most = Math.min(Math.sqrt(MOST_PIXELS / (width * height)), MOST_SIDE / Math.max(width, height));
  const density = Math.min(OVERSAMPLING * magnification || 1, most);
  const [across, down] = [width, height].map((side) => Math.max(Math.round(side * density), 1));
  const sheet = new RasterSheet(across, down, format);
  sheet.image(picture, { x: 0, y: 0, width, height }, { x: 0, y: 0, width: across, height: down }, PLAIN_STYLE);
  return sheet.bitmap() as Bitmap;
}

/** The most that the projection enlarges anything that shows in `area`. */
function magnificationIn(area: Bounds, projection: Projection): number {
  const inverse = projection.invert();
  const corners = area.corners.filter(([x, y]) => inverse.depthAt(x, y) > 0);
  const tangents = corners.map(([x, y]) => projection.tangentAt(inverse.map({ x, y })));
  return Math.max(0, ...tangents.flatMap(({ scaleX, scaleY }) => [scaleX, scaleY]));
}

export class Perspective extends PathRelay {
  /** Clips up to `contextClip` are in the device's space already. Those that effects add inside it are not. */
  constructor(
    next: Backend,
    private readonly projection: Projection,
    private readonly page: Bounds,
    private readonly contextClip: Clip | null,
  ) {
    super(next);
  }

  protected takes(): boolean {
    return true;
  }

  override fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    const outline = this.#project(path, toDevice, style);
    if (paint.kind === "solid") {
      this.next.fill(outline, Matrix.IDENTITY, rule, paint, this.#flat(style));
      return;
    }
    const area = outline.hull.intersection(reachOf(this.page, style));
    const projection = this.#after(style.transform.multiply(paint.transform ?? Matrix.IDENTITY));
    let [laid, scale] = [paint, Matrix.IDENTITY];
    if (paint.kind === "pattern") {
      const picture = bitmapOf(paint.picture, magnificationIn(area, projection));
      laid = { ...paint, picture };
      scale = scale.scale(paint.picture.width / picture.width, paint.picture.height / picture.height);
    }
    this.#inCells(style, (bare) => {
      const within = copyOfStyle(
        bare,
        Matrix.IDENTITY,
        new Clip(null, outline, Matrix.IDENTITY, rule, style.antialias),
      );
      forEachCell(area, projection, ({ x, y, width, height }, toDevice) => {
        this.next.rectangle(x, y, width, height, { ...laid, transform: toDevice.multiply(scale) }, within);
      });
    });
  }

  override stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    const course = inUserSpace(path, toDevice, style);
    if (course) this.fill(areaOfStroke(course, pen), style.transform, "nonzero", paint, style);
  }

  override clear(x: number, y: number, width: number, height: number, style: Style): void {
    const erasing = { ...bareStyle(style), clip: style.clip, operator: "destination-out" } as const;
    this.rectangle(x, y, width, height, { kind: "solid", color: BLACK }, erasing);
  }

  override image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    const placement = placeImage(source, destination, style.transform);
    const shown = Bounds.between(source.x, source.y, source.x + source.width, source.y + source.height).intersection(
      Bounds.between(0, 0, picture.width, picture.height),
    );
    if (shown.isEmpty) return;
    const whole = rectangleOf(shown.left, shown.top, shown.right - shown.left, shown.bottom - shown.top);
    const area = this.#project(whole, placement, style).hull.intersection(reachOf(this.page, style));
    const projection = this.#after(placement);
    const bitmap = bitmapOf(picture, magnificationIn(area, projection));
    const [across, down] = [bitmap.width / picture.width, bitmap.height / picture.height];
    const part = {
      x: source.x * across,
      y: source.y * down,
      width: source.width * across,
      height: source.height * down,
    };
    this.#inCells(style, (bare) => {
      forEachCell(area, projection, ({ x, y, width, height }, toDevice) => {
        const cell = new Clip(null, rectangleOf(x, y, width, height), Matrix.IDENTITY, "nonzero", true);
        this.next.image(bitmap, part, source, copyOfStyle(bare, toDevice, cell));
      });
    });
  }

  override beginLayer(style: Style): void {
    this.next.beginLayer(this.#flat(style));
  }

  #after(transform: Matrix): Projection {
    return this.projection.multiply(Projection.of(transform));
  }

  #project(path: PathData, toDevice: Matrix, style: Style): Path {
    return projectPath(path, this.#after(toDevice), reachOf(this.page, style));
  }

  /** The style in the device's own space. */
  #flat(style: Style): Style {
    const flatten = (clip: Clip | null): Clip | null =>
      clip && clip !== this.contextClip
        ? projectClip(clip, flatten(clip.parent), this.projection, reachOf(this.page, style))
        : clip;
    return copyOfStyle(style, Matrix.IDENTITY, flatten(style.clip));
  }

  /**
   * Cells add up in a layer, so that those which share a pixel at another density leave no seam. PDF and SVG have no such
   * operator, so they get one picture and not thousands.
   */
  #inCells(style: Style, draw: (bare: Style) => void): void {
    inLayer(this.next, this.#flat(style), () => draw({ ...bareStyle(style), operator: "lighter" }));
  }
}
