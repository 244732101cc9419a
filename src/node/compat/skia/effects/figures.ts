// Rectangles, strokes and text as paths, which is the one form that the effects work on.
import { BLACK } from "../../../../color/color.ts";
import type { Bounds } from "../../../../geometry/bounds.ts";
import { Matrix } from "../../../../geometry/matrix.ts";
import { pathOf } from "../../../../geometry/operations/contours.ts";
import { MAX_DASHES } from "../../../../geometry/operations/cut.ts";
import { measure, type Place } from "../../../../geometry/operations/measure.ts";
import { along } from "../../../../geometry/operations/point.ts";
import { outlineStroke } from "../../../../geometry/operations/stroke.ts";
import { Path, type PathData } from "../../../../geometry/path.ts";
import { type Backend, inLayer } from "../../../../list/backend.ts";
import { filterReach, isUnbounded, spreadsInk } from "../../../../list/effects.ts";
import { type GlyphRun, placeRun } from "../../../../list/glyphs.ts";
import { copyOfStyle, type Paint, type Pen, PLAIN_STYLE, type Style } from "../../../../list/style.ts";
import { Relay } from "./relay.ts";

/** As a share of the pen's width: the length of a dash that has none, so that its caps know their way. */
const DOT_LENGTH = 1e-6;

export function mappedPath(path: PathData, matrix: Matrix): Path {
  const mapped = new Path();
  mapped.addPath(path, matrix);
  return mapped;
}

export function rectangleOf(x: number, y: number, width: number, height: number): Path {
  const path = new Path();
  path.rect(x, y, width, height);
  return path;
}

/** Null if the transform collapses the plane, so that nothing is drawn. */
export function inUserSpace(path: PathData, toDevice: Matrix, { transform }: Style): Path | null {
  const toUser = transform.invert()?.multiply(toDevice);
  return toUser?.isFinite ? mappedPath(path, toDevice === transform ? Matrix.IDENTITY : toUser) : null;
}

function dashesOf(path: Path, { lineDash, lineDashOffset, lineWidth }: Pen): Path {
  const period = lineDash.reduce((sum, length) => sum + length, 0);
  if (!(period > 0)) return path;
  const { contours, length } = measure(path);
  if ((length / period) * lineDash.length > 2 * MAX_DASHES)
    throw new RangeError(`A path is limited to ${MAX_DASHES} dashes`);
  const dotAt = ({ point, heading }: Place) => [
    { points: [point, along(point, heading, DOT_LENGTH * lineWidth)], weight: 1 },
  ];
  return pathOf(
    contours.flatMap((measured) => {
      const dashes = [];
      let from = measured.start - (((lineDashOffset % period) + period) % period);
      const isOnAtStart = from + lineDash[0] > measured.start;
      for (let i = 0; from < measured.end; from += lineDash[i] + lineDash[i + 1], i = (i + 2) % lineDash.length) {
        const to = from + lineDash[i];
        const isDot = to === from && from >= measured.start;
        const curves = isDot
          ? dotAt(measured.placeAt(from))
          : measured.curvesBetween(Math.max(from, measured.start), to);
        // On a closed subpath, a dash that reaches the end goes on into the first.
        const isJoined = measured.contour.isClosed && isOnAtStart && to >= measured.end;
        if (isJoined && dashes.length === 0) return [measured.contour];
        if (isJoined) dashes[0].curves.unshift(...curves);
        else if (curves.length > 0) dashes.push({ curves, isClosed: false });
      }
      return dashes;
    }),
  );
}

/** The area that the stroke covers, by the nonzero rule. */
export const areaOfStroke = (path: Path, pen: Pen): Path => outlineStroke(dashesOf(path, pen), pen);

/** The style of a figure that is drawn inside a layer, which has its effects and its clip. */
export function bareStyle({ transform, antialias, imageSmoothingEnabled, imageSmoothingQuality }: Style): Style {
  return { ...PLAIN_STYLE, transform, antialias, imageSmoothingEnabled, imageSmoothingQuality };
}

/** `draw` makes one figure of clipped parts, which do not overlap. A shadow or an operator must see it whole. */
export function asOneFigure(backend: Backend, style: Style, draw: (style: Style) => void): void {
  if (spreadsInk(style) || isUnbounded(style.operator)) inLayer(backend, style, () => draw(bareStyle(style)));
  else draw(copyOfStyle(style));
}

/** The part of the device from which ink can reach the page. */
export function reachOf(page: Bounds, style: Style): Bounds {
  const shadow = Math.abs(style.shadowOffsetX) + Math.abs(style.shadowOffsetY) + 2 * style.shadowBlur;
  return page.inflated(2 + shadow + filterReach(style.filters, (sigma) => 4 * sigma));
}

/** Draws the rectangles and the text that it `takes` as paths. */
export abstract class PathRelay extends Relay {
  protected abstract takes(paint: Paint, pen: Pen | null): boolean;

  override rectangle(x: number, y: number, width: number, height: number, paint: Paint, style: Style): void {
    if (this.takes(paint, null)) this.fill(rectangleOf(x, y, width, height), style.transform, "nonzero", paint, style);
    else super.rectangle(x, y, width, height, paint, style);
  }

  override glyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    if (!this.takes(paint, pen)) super.glyphs(run, pen, paint, style);
    else if (run.words.some((word) => word.hasColor)) {
      inLayer(this, style, () => this.#drawGlyphs(run, pen, paint, bareStyle(style)));
    } else this.#drawGlyphs(run, pen, paint, style);
  }

  #drawGlyphs(run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
    const outline = new Path();
    let origin = placeRun({ ...run, isExact: true }, Matrix.IDENTITY);
    for (const { glyphs, positions, advance } of run.words) {
      glyphs.forEach(({ outline: own, color }, i) => {
        const placement = origin.translate(positions[2 * i], positions[2 * i + 1]);
        const foreground = paint.kind === "solid" ? paint.color : BLACK;
        if (color) inLayer(this, PLAIN_STYLE, () => color.draw(this, style.transform.multiply(placement), foreground));
        else outline.addPath(own, placement);
      });
      origin = origin.translate(advance, 0);
    }
    if (outline.isEmpty) return;
    if (pen) this.stroke(outline, style.transform, pen, paint, style);
    else this.fill(outline, style.transform, "nonzero", paint, style);
  }
}
