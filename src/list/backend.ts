import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { GlyphRun, RunShape } from "./glyphs.ts";
import type { Picture } from "./picture.ts";
import type { FillRule, Paint, Pen, Style } from "./style.ts";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * Whatever takes drawing commands: a list, the rasterizer, a file format. A path's `toDevice` maps its stored points;
 * rectangles, glyphs, paints and pens are in the user space of `style.transform`, which may be singular or not finite.
 * Paths, pens, styles and pixels are good only during the call. Clips come in the style.
 */
export interface Backend<Run extends RunShape = GlyphRun> {
  fill(path: PathData, toDevice: Matrix, rule: FillRule, paint: Paint, style: Style): void;
  stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void;
  rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void;
  /** Of the style, only the transform, the clip and the antialiasing apply. */
  clear(x: number, y: number, width: number, height: number, style: Style): void;
  /** Where `source` sticks out of the picture, `destination` is cut in proportion. Neither is empty. */
  image(picture: Picture, source: Rectangle, destination: Rectangle, style: Style): void;
  /** Without a pen, the glyphs are filled. */
  glyphs(run: Run, pen: Pen | null, paint: Paint, style: Style): void;
  /** Replaces what lies under `area` of the pixels. It never comes inside a layer. */
  pixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): void;
  /**
   * Commands go to a transparent layer until `endLayer`, which draws that with the clip and the effects of `style`.
   * Clips inside start afresh. `extent`, where it is known, holds all that they draw.
   */
  beginLayer(style: Style, extent?: Bounds): void;
  endLayer(): void;
}

/** Composites what `draw` draws as one group, with `style`. */
export function inLayer(backend: Backend, style: Style, draw: () => void, extent?: Bounds): void {
  backend.beginLayer(style, extent);
  try {
    draw();
  } finally {
    backend.endLayer();
  }
}

/** From a picture's own units to the device. */
export function placeImage(source: Rectangle, destination: Rectangle, transform: Matrix): Matrix {
  return transform
    .translate(destination.x, destination.y)
    .scale(destination.width / source.width, destination.height / source.height)
    .translate(-source.x, -source.y);
}
