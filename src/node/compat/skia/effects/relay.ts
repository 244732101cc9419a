import type { Pixels } from "../../../../color/pixels.ts";
import type { Bounds } from "../../../../geometry/bounds.ts";
import type { Matrix } from "../../../../geometry/matrix.ts";
import type { PathData } from "../../../../geometry/path.ts";
import type { Backend, Rectangle } from "../../../../list/backend.ts";
import type { GlyphRun } from "../../../../list/glyphs.ts";
import type { Picture } from "../../../../list/picture.ts";
import type { FillRule, Paint, Pen, Style } from "../../../../list/style.ts";

/** Passes every command on. A subclass turns those that it has to do with into plainer ones. */
export class Relay implements Backend {
  constructor(protected readonly next: Backend) {}

  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void {
    this.next.fill(path, toDevice, rule, paint, style);
  }

  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    this.next.stroke(path, toDevice, pen, paint, style);
  }

  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    this.next.rectangle(x, y, width, height, paint, style);
  }

  clear(x: number, y: number, width: number, height: number, style: Style): void {
    this.next.clear(x, y, width, height, style);
  }

  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void {
    this.next.image(picture, source, destination, style);
  }

  glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    this.next.glyphs(run, pen, paint, style);
  }

  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
    this.next.pixels(pixels, area, toDevice);
  }

  beginLayer(style: Style, extent?: Bounds): void {
    this.next.beginLayer(style, extent);
  }

  endLayer(): void {
    this.next.endLayer();
  }
}
