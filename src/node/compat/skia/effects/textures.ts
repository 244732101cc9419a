// A grid of paths, or parallel lines, as the paint of a figure.
import type { Bounds } from "../../../../geometry/bounds.ts";
import { Matrix } from "../../../../geometry/matrix.ts";
import { combine } from "../../../../geometry/operations/combine.ts";
import { Path, type PathData } from "../../../../geometry/path.ts";
import { Rule } from "../../../../kernel/abi.ts";
import type { Backend } from "../../../../list/backend.ts";
import { Clip } from "../../../../list/clip.ts";
import { copyOfStyle, type FillRule, type Paint, type Pen, type Style } from "../../../../list/style.ts";
import { isTexture, type TexturePaint } from "../texture.ts";
import { areaOfStroke, asOneFigure, inUserSpace, PathRelay, reachOf } from "./figures.ts";

const MOST_TILES = 2 ** 20;

/** The tiles that can reach `area`, as one path. Each has its origin in the middle of its cell. */
function tilesOver(area: Bounds, { tile, pen, spacing, angle, offset }: TexturePaint): Path {
  const grid = Matrix.IDENTITY.rotate(angle).offset(...offset);
  const [across, down] = spacing;
  const reach = pen ? pen.lineWidth * (tile ? pen.miterLimit : 1) * 0.5 : 0;
  const { left, top, right, bottom } = area.through(grid.invert() as Matrix).inflated(reach);
  const hull = tile?.hull ?? { left: 0, top: 0, right: 0, bottom: 0 };
  const rangeOf = (from: number, to: number, step: number): number[] => [
    Math.ceil(from / step - 0.5),
    Math.floor(to / step - 0.5),
  ];
  const [firstRow, lastRow] = rangeOf(top - hull.bottom, bottom - hull.top, down);
  const [firstColumn, lastColumn] = tile ? rangeOf(left - hull.right, right - hull.left, across) : [0, 0];
  if (!((lastRow - firstRow + 1) * (lastColumn - firstColumn + 1) <= MOST_TILES)) {
    throw new RangeError(`A texture is limited to ${MOST_TILES} tiles in one figure`);
  }
  const tiles = new Path();
  tiles.transform = grid;
  for (let row = 0; row <= lastRow - firstRow; row++) {
    const y = (firstRow + row + 0.5) * down;
    if (!tile) {
      tiles.moveTo(left, y);
      tiles.lineTo(right, y);
    }
    for (let column = 0; tile && column <= lastColumn - firstColumn; column++) {
      tiles.addPath(tile, grid.translate((firstColumn + column + 0.5) * across, y));
    }
  }
  return tiles;
}

export class Textures extends PathRelay {
  /** `view` is the part of the device that shows. */
  constructor(
    next: Backend,
    private readonly view: Bounds,
  ) {
    super(next);
  }

  protected takes(paint: Paint): boolean {
    return isTexture(paint);
  }

  override fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    if (isTexture(paint)) this.#cover(inUserSpace(path, toDevice, style), rule, paint, style);
    else super.fill(path, toDevice, rule, paint, style);
  }

  override stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    if (!isTexture(paint)) {
      super.stroke(path, toDevice, pen, paint, style);
      return;
    }
    const course = inUserSpace(path, toDevice, style);
    this.#cover(course && areaOfStroke(course, pen), "nonzero", paint, style);
  }

  /** `figure` is in user space. */
  #cover(figure: Path | null, rule: FillRule, texture: TexturePaint, style: Style): void {
    if (!figure || figure.isEmpty) return;
    const { transform } = style;
    const reach = reachOf(this.view, style);
    const isBounded = Number.isFinite(reach.right - reach.left);
    const area = isBounded ? figure.hull.intersection(reach.through(transform.invert() as Matrix)) : figure.hull;
    if (area.isEmpty || texture.tile?.isEmpty) return;
    const tiles = tilesOver(area, texture);
    if (tiles.isEmpty) return;
    const { pen, color } = texture;
    const paint = { kind: "solid", color } as const;
    if (texture.isOutlined) {
      const inked = { path: pen ? areaOfStroke(tiles, pen) : tiles, rule: Rule.NonZero };
      const shape = { path: figure, rule: rule === "evenodd" ? Rule.EvenOdd : Rule.NonZero };
      const outline = combine((isInked, isInside) => isInked && isInside, inked, shape);
      if (!outline.isEmpty) this.next.fill(outline, transform, "nonzero", paint, style);
      return;
    }
    asOneFigure(this.next, style, (own) => {
      const within = copyOfStyle(own, transform, new Clip(own.clip, figure, transform, rule, own.antialias));
      if (pen) this.next.stroke(tiles, transform, pen, paint, within);
      else this.next.fill(tiles, transform, "nonzero", paint, within);
    });
  }
}
