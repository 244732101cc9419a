import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Backend, Rectangle } from "../list/backend.ts";
import type { Commands } from "../list/commands.ts";
import type { RunShape } from "../list/glyphs.ts";
import type { Picture } from "../list/picture.ts";
import { Player, type ShortCut } from "../list/play.ts";
import type { FillRule, Paint, Pen, Style } from "../list/style.ts";
import { once } from "../support/once.ts";
import { surfaceOfBitmap } from "./bitmap.ts";
import { drawRun } from "./glyphs/run.ts";
import { type Layer, layerOf } from "./layer.ts";
import type { Figure } from "./paint.ts";
import { drawPicture, patternTexture, putPixels } from "./pictures.ts";
import { PlainRuns, suitsPlainRuns } from "./plain-runs.ts";
import type { Host } from "./play-on.ts";
import { fillShape, rectangleShape, type Shape } from "./shape.ts";
import { StrokedPath } from "./stroke.ts";
import type { Surface } from "./surface.ts";
import { Target } from "./target.ts";

const drawings = once(() => require("./drawings.ts") as typeof import("./drawings.ts"));

/** The back end that makes pixels. */
export class Rasterizer implements Backend<RunShape>, Host {
  /** The innermost open layer, or else the sheet. */
  target: Target;
  readonly isReference: boolean;

  constructor(sheet: Layer) {
    this.target = new Target(sheet);
    this.isReference = sheet.surface.format.isReference ?? false;
  }

  /**
   * Plays the commands that reach the rows of the sheet. Should one fail, the others are still drawn, and the first
   * error is thrown at the end.
   */
  play(commands: Commands<RunShape>): void {
    const player = new Player(commands);
    const runs = suitsPlainRuns(this.target.surface.format) && new PlainRuns(commands);
    const shortCut: ShortCut | undefined = runs
      ? (from, style, picture) => runs.play(this.target, from, style, picture)
      : undefined;
    // What an open layer holds may be moved into the rows.
    const { top, bottom } = this.target.below ? { top: -Infinity, bottom: Infinity } : this.target.box;
    const errors: unknown[] = [];
    while (player.next < commands.count) {
      const { next } = player;
      try {
        player.playRest(this, top, bottom, shortCut);
      } catch (error) {
        errors.push(error);
        player.next = Math.max(player.next, next + 1);
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    if (path.length === 0 || !style.transform.isInvertible) return;
    const filling = this.fillingOf(paint, style);
    this.paintShape(fillShape(path, toDevice, rule, style.antialias, this.isReference), filling, style, 1);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    if (path.length === 0 || !style.transform.isInvertible) return;
    const shape = new StrokedPath(path, toDevice, pen, style.transform, style.antialias, this.isReference);
    this.paintShape(shape, this.fillingOf(paint, style), style, shape.density);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    if (!style.transform.isFinite) return;
    const filling = this.fillingOf(paint, style);
    this.paintShape(rectangleShape(x, y, width, height, style.transform, style.antialias), filling, style, 1);
  }

  clear(x: number, y: number, width: number, height: number, { transform, antialias, clip }: Style): void {
    if (transform.isFinite) this.target.erase(rectangleShape(x, y, width, height, transform, antialias), clip);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    if (picture.kind === "drawing") drawings().drawDrawing(this, picture, source, destination, style);
    else drawPicture(this.target, picture, source, destination, style);
  }

  glyphs(run: RunShape, pen: Pen | null, paint: Paint, style: Style): void {
    drawRun(this, run, pen, paint, style);
  }

  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    putPixels(this.target, pixels, area, toDevice);
  }

  beginLayer(style: Style, extent?: Bounds): void {
    this.target = this.target.open(style, extent);
  }

  endLayer(): void {
    const layer = this.target;
    if (!layer.below) return;
    this.target = layer.below.target;
    layer.close();
  }

  drawOn(surface: Surface, draw: (backend: Backend) => void): void {
    const rasterizer = new Rasterizer(layerOf(surface));
    try {
      draw(rasterizer);
    } finally {
      rasterizer.release();
    }
  }

  /** Frees the open layers and the clips' masks. The sheet keeps its pixels. */
  release(): void {
    for (; this.target.below; this.target = this.target.below.target) {
      this.target.surface.clear();
      this.target.releaseClips();
    }
    this.target.releaseClips();
  }

  /** Ask before making a shape that is good only until the next: a pattern's drawing makes shapes of its own. */
  fillingOf(paint: Paint, style: Style): Figure["paint"] {
    if (paint.kind !== "pattern") return paint;
    const { picture } = paint;
    const { format } = this.target.surface;
    const toDevice = style.transform.multiply(paint.transform);
    const tile =
      picture.kind === "drawing"
        ? drawings().tileOf(this, picture, toDevice.scaleX, toDevice.scaleY)
        : surfaceOfBitmap(picture, format.colorSpace);
    return patternTexture(paint, tile, toDevice, style, format);
  }

  /** `opacity` multiplies the global alpha. */
  paintShape(shape: Shape, filling: Figure["paint"], style: Style, opacity: number): void {
    this.target.draw({ shape, paint: filling, transform: style.transform }, style, opacity);
  }
}
