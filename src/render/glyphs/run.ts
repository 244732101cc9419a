// A run becomes cached masks, or one path of its outlines; then come its colour glyphs.
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { inLayer } from "../../list/backend.ts";
import { extentOfRun, glyphReach } from "../../list/extent.ts";
import { type GlyphShape, hasColorGlyphs, placeRun, type RunShape } from "../../list/glyphs.ts";
import { isSmallText } from "../../list/small-text.ts";
import { type Paint, type Pen, PLAIN_STYLE, type Style } from "../../list/style.ts";
import { once } from "../../support/once.ts";
import { MAX_VISIBLE_COLOR_GLYPHS, MAX_VISIBLE_GLYPHS } from "../limits.ts";
import type { Rasterizer } from "../rasterizer.ts";
import { reachingView, type Target } from "../target.ts";
import { MaskedRun } from "./masks.ts";

const colorGlyphs = once(() => require("./color.ts") as typeof import("./color.ts"));

let sparePath: Path | null = null;

export function drawRun(rasterizer: Rasterizer, run: RunShape, pen: Pen | null, paint: Paint, style: Style): void {
  const toDevice = placeRun(run, style.transform);
  if (!hasColorGlyphs(run)) {
    drawPlainGlyphs(rasterizer, run, toDevice, pen, paint, style);
    return;
  }
  const glyphs = placeGlyphs(run, toDevice, areaThatShows(rasterizer.target, null, style));
  asOneOperation(rasterizer, style, extentOfRun(run, pen, style.transform).inflated(0), (inner) => {
    drawPlainGlyphs(rasterizer, run, toDevice, pen, paint, inner);
    for (const [{ color, bounds }, transform] of glyphs) {
      if (color) colorGlyphs().drawColorGlyph(rasterizer, color, bounds, transform, paint, inner);
    }
  });
}

function drawPlainGlyphs(
  rasterizer: Rasterizer,
  run: RunShape,
  toDevice: Matrix,
  pen: Pen | null,
  paint: Paint,
  style: Style,
): void {
  const { squeeze } = run;
  if (!rasterizer.isReference && isSmallText(run, pen, paint, style)) {
    rasterizer.paintShape(new MaskedRun(run, toDevice, pen), rasterizer.fillingOf(paint, style), style, 1);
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

/** Where on the device a glyph has to be for it, its stroke or its shadow to be seen. */
function areaThatShows(target: Target, pen: Pen | null, style: Style): Bounds {
  return reachingView(target.view, style).inflated(glyphReach(pen, style.transform));
}

type PlacedGlyph = readonly [glyph: GlyphShape, toDevice: Matrix];

function placeGlyphs(run: RunShape, toDevice: Matrix, area: Bounds): PlacedGlyph[] {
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
function asOneOperation(rasterizer: Rasterizer, style: Style, extent: Bounds, draw: (style: Style) => void): void {
  const { transform, antialias, imageSmoothingEnabled, imageSmoothingQuality } = style;
  if (style.operator === "source-over" && style.shadowColor.alpha === 0 && style.filters.length === 0) draw(style);
  else {
    const inner = { ...PLAIN_STYLE, transform, antialias, imageSmoothingEnabled, imageSmoothingQuality };
    inLayer(rasterizer, style, () => draw(inner), extent);
  }
}
