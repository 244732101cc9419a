import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { MAX_FILTER_REACH } from "../../render/filter.ts";
import type { Renderer } from "../../render/renderer.ts";
import { blurReach } from "../../render/shadow.ts";
import type { Paint, Pen, Style } from "../../render/style.ts";
import type { Glyph } from "../glyphs/scaled-face.ts";
import type { Line } from "../layout/line.ts";
import { MAX_VISIBLE_COLOR_GLYPHS, MAX_VISIBLE_GLYPHS } from "../limits.ts";
import { inLayer, PLAIN_STYLE } from "./layer.ts";
import { fillWithMasks, suitsMasks } from "./masks.ts";

/** Where a line goes in user space. */
export interface Placement {
  /** The left end of its baseline. */
  readonly x: number;
  readonly y: number;
  /** The horizontal scale that fits it in `maxWidth`. */
  readonly squeeze: number;
  /** The font size. */
  readonly size: number;
  /** Rules out snapping and masks. */
  readonly isExact: boolean;
}

/** Chromium puts the baseline of level or upright text on a pixel boundary, up to this size in device pixels. */
const MAX_SNAPPED_SIZE = 256;

export function drawLine(
  renderer: Renderer,
  line: Line,
  placement: Placement,
  paint: Paint,
  pen: Pen | null,
  style: Style,
): void {
  const toDevice = placeOnDevice(placement, style.transform);
  if (!line.words.some((word) => word.hasColor)) {
    drawPlainGlyphs(renderer, line, toDevice, placement, paint, pen, style);
    return;
  }
  const glyphs = placeGlyphs(line, toDevice, areaThatShows(renderer, null, style));
  asOneOperation(renderer, style, (inner) => {
    drawPlainGlyphs(renderer, line, toDevice, placement, paint, pen, inner);
    for (const [glyph, transform] of glyphs) glyph.color?.draw(renderer, transform, paint, inner);
  });
}

function drawPlainGlyphs(
  renderer: Renderer,
  line: Line,
  toDevice: Matrix,
  { squeeze, isExact }: Placement,
  paint: Paint,
  pen: Pen | null,
  style: Style,
): void {
  // Squeezed text has a scale of its own, whose masks would not be used again.
  if (!pen && !isExact && squeeze === 1 && style.antialias && suitsMasks(line, toDevice)) {
    fillWithMasks(renderer, line, toDevice, paint, style);
    return;
  }
  const path = new Path();
  for (const [{ outline }, transform] of placeGlyphs(line, toDevice, areaThatShows(renderer, pen, style))) {
    path.addPath(outline, transform);
  }
  // Chromium makes `maxWidth` part of the transform, so the pen and the paint are squeezed with the glyphs.
  const squeezed = squeeze === 1 ? style : { ...style, transform: style.transform.scale(squeeze, 1) };
  if (pen) renderer.strokePath(path, Matrix.IDENTITY, pen, paint, squeezed);
  else renderer.fillPath(path, Matrix.IDENTITY, "nonzero", paint, squeezed);
}

function placeOnDevice({ x, y, squeeze, size, isExact }: Placement, transform: Matrix): Matrix {
  const { a, b, c, d } = transform;
  let e = transform.mapX(x, y);
  let f = transform.mapY(x, y);
  const scale = Math.max(Math.abs(a + b) * squeeze, Math.abs(c + d));
  if (!isExact && transform.keepsAxes && size * scale <= MAX_SNAPPED_SIZE) {
    if (b === 0) f = Math.round(f);
    else e = Math.round(e);
  }
  return new Matrix(a * squeeze, b * squeeze, c, d, e, f);
}

/** Where on the device a glyph has to be for it, its stroke or its shadow to reach the surface. */
function areaThatShows({ surface, layerDepth }: Renderer, pen: Pen | null, style: Style): Bounds {
  const { transform, shadowOffsetX, shadowOffsetY } = style;
  const stroke = pen ? pen.lineWidth * Math.max(pen.miterLimit, 2) * (transform.scaleX + transform.scaleY) : 0;
  const shadow = Math.abs(shadowOffsetX) + Math.abs(shadowOffsetY) + blurReach(style.shadowBlur / 2);
  const filters = layerDepth > 0 || style.filters.length > 0 ? MAX_FILTER_REACH : 0;
  const margin = 1 + stroke + shadow + filters;
  const area = new Bounds();
  area.addPoint(-margin, -margin);
  area.addPoint(surface.width + margin, surface.height + margin);
  return area;
}

type PlacedGlyph = readonly [glyph: Glyph, toDevice: Matrix];

function placeGlyphs(line: Line, toDevice: Matrix, area: Bounds): PlacedGlyph[] {
  const placed: PlacedGlyph[] = [];
  let left = 0;
  for (const { glyphs, positions, advance } of line.words) {
    glyphs.forEach((glyph, i) => {
      const transform = toDevice.translate(left + positions[2 * i], positions[2 * i + 1]);
      const shows = transform.isFinite && !area.intersection(glyph.bounds.through(transform)).isEmpty;
      if (shows) placed.push([glyph, transform]);
    });
    left += advance;
  }
  checkCount(placed.length, MAX_VISIBLE_GLYPHS, "glyphs");
  checkCount(placed.filter(([{ color }]) => color).length, MAX_VISIBLE_COLOR_GLYPHS, "colour glyphs");
  return placed;
}

function checkCount(count: number, most: number, what: string): void {
  if (count > most) throw new RangeError(`A text that shows ${count} ${what} at once is past the limit of ${most}`);
}

/** A line casts one shadow and is composited once, however many draws its colour glyphs take. */
function asOneOperation(renderer: Renderer, style: Style, draw: (style: Style) => void): void {
  const { transform, antialias, imageSmoothingEnabled, imageSmoothingQuality } = style;
  if (style.operator === "source-over" && style.shadowColor.alpha === 0 && style.filters.length === 0) draw(style);
  else {
    const inner = { ...PLAIN_STYLE, transform, antialias, imageSmoothingEnabled, imageSmoothingQuality };
    inLayer(renderer, style, () => draw(inner));
  }
}
