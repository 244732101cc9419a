// A run becomes cached masks, or one path of its outlines; then come its colour glyphs.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { inLayer } from "../../list/backend.ts";
import { type Glyph, type GlyphRun, placeRun } from "../../list/glyphs.ts";
import { type Paint, type Pen, PLAIN_STYLE, type Style } from "../../list/style.ts";
import { MAX_FILTER_REACH } from "../filter.ts";
import { MAX_VISIBLE_COLOR_GLYPHS, MAX_VISIBLE_GLYPHS } from "../limits.ts";
import type { Rasterizer } from "../rasterizer.ts";
import { blurReach } from "../shadow.ts";
import type { Target } from "../target.ts";
import { trimGlyphCache } from "./cache.ts";
import { drawColorGlyph } from "./color.ts";
import { masksOf, suitsMasks } from "./masks.ts";

let sparePath: Path | null = null;

export function drawRun(rasterizer: Rasterizer, run: GlyphRun, pen: Pen | null, paint: Paint, style: Style): void {
  trimGlyphCache();
  const toDevice = placeRun(run, style.transform);
  if (!run.words.some((word) => word.hasColor)) {
    drawPlainGlyphs(rasterizer, run, toDevice, pen, paint, style);
    return;
  }
  const glyphs = placeGlyphs(run, toDevice, areaThatShows(rasterizer.target, null, style));
  asOneOperation(rasterizer, style, (inner) => {
    drawPlainGlyphs(rasterizer, run, toDevice, pen, paint, inner);
    for (const [{ color, bounds }, transform] of glyphs) {
      if (color) drawColorGlyph(rasterizer, color, bounds, transform, paint, inner);
    }
  });
}

function drawPlainGlyphs(
  rasterizer: Rasterizer,
  run: GlyphRun,
  toDevice: Matrix,
  pen: Pen | null,
  paint: Paint,
  style: Style,
): void {
  const { squeeze, isExact } = run;
  // Squeezed text has a scale of its own, whose masks would not be used again.
  if (!pen && !isExact && !rasterizer.isReference && squeeze === 1 && style.antialias && suitsMasks(run, toDevice)) {
    const filling = rasterizer.fillingOf(paint, style);
    rasterizer.paintShape(masksOf(run, toDevice), filling, style, 1);
    return;
  }
  // A pattern's drawing may have text of its own, so the path is taken away while it is in use.
  const path = sparePath ?? new Path();
  sparePath = null;
  for (const [{ outline }, transform] of placeGlyphs(run, toDevice, areaThatShows(rasterizer.target, pen, style))) {
    path.addPath(outline, transform);
  }
  const squeezed = squeeze === 1 ? style : { ...style, transform: style.transform.scale(squeeze, 1) };
  if (pen) rasterizer.stroke(path, Matrix.IDENTITY, pen, paint, squeezed);
  else rasterizer.fill(path, Matrix.IDENTITY, "nonzero", paint, squeezed);
  path.clear();
  sparePath = path;
}

/** Where on the device a glyph has to be for it, its stroke or its shadow to reach the sheet. */
function areaThatShows({ sheet, depth }: Target, pen: Pen | null, style: Style): Bounds {
  const { transform, shadowOffsetX, shadowOffsetY } = style;
  const stroke = pen ? pen.lineWidth * Math.max(pen.miterLimit, 2) * (transform.scaleX + transform.scaleY) : 0;
  const shadow = Math.abs(shadowOffsetX) + Math.abs(shadowOffsetY) + blurReach(style.shadowBlur / 2);
  const filters = depth > 0 || style.filters.length > 0 ? MAX_FILTER_REACH : 0;
  const margin = 1 + stroke + shadow + filters;
  return Bounds.between(sheet.left, sheet.top, sheet.right, sheet.bottom).inflated(margin);
}

type PlacedGlyph = readonly [glyph: Glyph, toDevice: Matrix];

function placeGlyphs(run: GlyphRun, toDevice: Matrix, area: Bounds): PlacedGlyph[] {
  const placed: PlacedGlyph[] = [];
  let left = 0;
  for (const { glyphs, positions, advance } of run.words) {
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
function asOneOperation(rasterizer: Rasterizer, style: Style, draw: (style: Style) => void): void {
  const { transform, antialias, imageSmoothingEnabled, imageSmoothingQuality } = style;
  if (style.operator === "source-over" && style.shadowColor.alpha === 0 && style.filters.length === 0) draw(style);
  else {
    const inner = { ...PLAIN_STYLE, transform, antialias, imageSmoothingEnabled, imageSmoothingQuality };
    inLayer(rasterizer, style, () => draw(inner));
  }
}
