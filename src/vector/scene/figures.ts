// A figure by itself, before its filters, its shadow, its clip and its operator.
import { BLACK } from "../../color/color.ts";
import { DEFAULT_FORMAT } from "../../color/format.ts";
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { placeImage } from "../../list/backend.ts";
import { penReach } from "../../list/extent.ts";
import type { ColorGlyph } from "../../list/glyphs.ts";
import type { Drawing } from "../../list/picture.ts";
import { type Paint, type PatternPaint, type Pen, PLAIN_STYLE, type Style } from "../../list/style.ts";
import { StrokedPath } from "../../render/stroke.ts";
import { runNow, type Work } from "../../support/errand.ts";
import { stretchOf } from "../outline.ts";
import { cropped, FARTHEST, isNear } from "./crop.ts";
import { drawingNode, tileNodes } from "./drawings.ts";
import { isOfWritableSize, placeGradient, shortenedTo, withoutSpread } from "./gradients.ts";
import {
  boundsOf,
  composited,
  flatRectangle,
  holds,
  type Ink,
  imageNode,
  type Node,
  overlap,
  rectangleIn,
  type Text,
  type Tiles,
  together,
} from "./nodes.ts";
import { isSrgb, type Setting, snapshot } from "./setting.ts";
import { drawFigure, type GlyphFigure, type ImageFigure, type PathFigure, placeExactly, type Step } from "./steps.ts";

/** A longer miter is too thin to see. */
const MITER_WIDTHS = 1000;

/** The style without what it does to the finished figure. */
export function bareStyle({ transform, antialias, imageSmoothingEnabled, imageSmoothingQuality }: Style): Style {
  return { ...PLAIN_STYLE, transform, antialias, imageSmoothingEnabled, imageSmoothingQuality };
}

export function rasterFigure({ figure, style }: Step, extent: Bounds, setting: Setting): Node | null {
  return snapshot(setting, extent, (backend) => drawFigure(backend, figure, bareStyle(style)));
}

function tiles(
  nodes: readonly Node[],
  size: Bounds,
  paint: Omit<PatternPaint, "picture" | "kind">,
  area: Bounds,
): Tiles {
  const { right: width, bottom: height } = size;
  const { left, top, right, bottom } = area.inflated(1).through(paint.transform.invert() as Matrix);
  const stepX = paint.repeatX ? width : Math.ceil(Math.max(right, width, width - left)) + 1;
  const stepY = paint.repeatY ? height : Math.ceil(Math.max(bottom, height, height - top)) + 1;
  return { kind: "tiles", nodes, width, height, stepX, stepY, transform: paint.transform };
}

function patternInk(paint: PatternPaint, style: Style, area: Bounds, setting: Setting): Tiles | null | undefined {
  const { picture } = paint;
  const toDevice = style.transform.multiply(paint.transform);
  const unscaling = scalingOf(toDevice).invert();
  if (!toDevice.isInvertible || !unscaling) return null;
  const size = Bounds.between(0, 0, picture.width, picture.height).through(scalingOf(toDevice));
  const transform = toDevice.multiply(unscaling);
  if (!transform.invert()) return undefined;
  // Readers draw each tile at whole pixels, or by itself, and so fail on a tile that is tiny or vast.
  if (!(Math.min(size.right, size.bottom) >= 1 / 8 && Math.max(size.right, size.bottom) < FARTHEST)) return undefined;
  const nodes =
    picture.kind === "drawing"
      ? tileNodes(picture, scalingOf(toDevice), setting)
      : [imageNode(picture, scalingOf(toDevice), style.imageSmoothingEnabled)];
  const ink = tiles(nodes, size, { ...paint, transform }, area);
  return Math.max(ink.stepX, ink.stepY, Math.abs(transform.e), Math.abs(transform.f)) < FARTHEST ? ink : undefined;
}

const scalingOf = ({ scaleX, scaleY }: Matrix): Matrix => Matrix.IDENTITY.scale(scaleX, scaleY);

/** Null if it paints nothing, and undefined if the format cannot hold it. */
function vectorInk(paint: Paint, style: Style, area: Bounds, setting: Setting): Ink | null | undefined {
  if (paint.kind === "solid") return paint.color.alpha > 0 ? paint : null;
  if (paint.kind === "pattern") return patternInk(paint, style, area, setting);
  const placed = placeGradient(paint, style.transform);
  if (!placed) return null;
  const { holdsConic, holdsSpread, hasExactGradients } = setting.abilities;
  const gradient = hasExactGradients ? placed : shortenedTo(placed, area);
  if (!isSrgb(setting.format) || !isOfWritableSize(gradient) || (paint.kind === "conic" && !holdsConic))
    return undefined;
  return holdsSpread ? gradient : (withoutSpread(gradient, area) ?? undefined);
}

/** A paint that the format lacks becomes a picture, and the figure keeps its outline. */
function inkOf(paint: Paint, style: Style, area: Bounds, setting: Setting): Ink | null {
  const ink = vectorInk(paint, style, area, setting);
  if (ink !== undefined) return ink;
  const padded = area.inflated(1);
  const { path } = flatRectangle(padded.inflated(1));
  const image = snapshot(setting, padded, (to) => to.fill(path, Matrix.IDENTITY, "nonzero", paint, bareStyle(style)));
  if (!image) return null;
  const { left, top, right, bottom } = image.extent;
  const nodes = [imageNode(image.bitmap, image.toDevice.offset(-left, -top), true)];
  const placing = { repeatX: false, repeatY: false, transform: Matrix.IDENTITY.offset(left, top) };
  return tiles(nodes, Bounds.between(0, 0, right - left, bottom - top), placing, area);
}

/** Dashes too fine to draw one by one become a solid line with their share of the ink, as in the rasterizer. */
function coarsened(figure: PathFigure, pen: Pen, transform: Matrix): { pen: Pen; alpha: number } {
  const { dashPeriod, density } = new StrokedPath(figure.path, figure.toDevice, pen, transform, true);
  return { pen: dashPeriod > 0 ? pen : { ...pen, lineDash: [] }, alpha: density };
}

export function pathNode(step: Step, figure: PathFigure, extent: Bounds, setting: Setting): Node | null {
  const { style } = step;
  const { transform, antialias } = style;
  const { pen, alpha } = figure.pen?.lineDash.length
    ? coarsened(figure, figure.pen, transform)
    : { pen: figure.pen, alpha: 1 };
  let { path, toDevice, rule } = figure;
  if (!isNear(step.ink, extent)) {
    const reach = pen ? Math.min(penReach(pen, transform), pen.lineWidth * stretchOf(transform) * MITER_WIDTHS) : 0;
    const hull = path.hull.through(toDevice);
    // Cropping would shift the dashes.
    const isWhole = pen !== null && pen.lineDash.length > 0;
    const isPossible = isWhole
      ? isNear(hull, extent, FARTHEST)
      : Number.isFinite(hull.right - hull.left + hull.bottom - hull.top);
    if (!isPossible || !(reach < FARTHEST)) return rasterFigure(step, extent, setting);
    if (!isWhole) ({ path, toDevice, rule } = cropped(figure, extent.inflated(reach + 1), !pen));
  }
  const ink = inkOf(figure.paint, style, extent, setting);
  const stroke = pen && { pen, transform };
  return (
    ink && { kind: "shape", extent, clip: null, alpha, blend: "normal", path, toDevice, rule, stroke, ink, antialias }
  );
}

const glyphDrawings = new WeakMap<ColorGlyph, Drawing>();

/** With its corner at the corner of the glyph's bounds. */
function drawingOfGlyph(glyph: ColorGlyph, { left, top, right, bottom }: Bounds, paint: Paint): Drawing {
  const foreground = glyph.usesForeground && paint.kind === "solid" ? paint.color : BLACK;
  const size = { width: right - left, height: bottom - top, byteLength: 0, work: 1, depth: 0 };
  const drawing: Drawing = glyphDrawings.get(glyph) ?? {
    kind: "drawing",
    ...size,
    format: DEFAULT_FORMAT,
    play: (backend) => glyph.draw(backend, Matrix.IDENTITY.offset(-left, -top), foreground),
  };
  if (!glyph.usesForeground) glyphDrawings.set(glyph, drawing);
  return drawing;
}

function colorGlyphNodes(
  { run, paint }: GlyphFigure,
  toDevice: Matrix,
  area: Bounds,
  setting: Setting,
): (Node | null)[] {
  const alpha = paint.kind === "solid" ? paint.color.alpha : 1;
  let left = 0;
  return run.words.flatMap(({ glyphs, positions, advance }) => {
    const start = toDevice.translate(left, 0);
    left += advance;
    return glyphs.map(({ color, bounds }, i) => {
      const origin = start.translate(positions[2 * i], positions[2 * i + 1]);
      if (!color || !overlap(bounds.through(origin), area)) return null;
      const drawing = drawingOfGlyph(color, bounds, paint);
      const whole = Bounds.between(0, 0, drawing.width, drawing.height);
      const node = runNow(drawingNode(drawing, whole, origin.translate(bounds.left, bounds.top), area, setting));
      return composited(node, null, alpha, "normal");
    });
  });
}

export function glyphsNode(step: Step, figure: GlyphFigure, extent: Bounds, setting: Setting): Node | null {
  const { run, pen, paint } = figure;
  const { style } = step;
  const toDevice = placeExactly(run, style.transform);
  if (!toDevice.isInvertible || !run.words.some((word) => word.glyphs.length > 0)) return null;
  if (!isNear(step.ink, extent, FARTHEST)) return rasterFigure(step, extent, setting);
  const squeezed = run.squeeze === 1 ? style : { ...style, transform: style.transform.scale(run.squeeze, 1) };
  const ink = inkOf(paint, squeezed, extent, setting);
  const stroke = pen && { pen, transform: squeezed.transform };
  const text: Text | null = ink && {
    kind: "text",
    extent,
    clip: null,
    alpha: 1,
    blend: "normal",
    run,
    toDevice,
    stroke,
    ink,
    role: "seen and read",
  };
  if (!run.words.some((word) => word.hasColor)) return text;
  return together([text, ...colorGlyphNodes(figure, toDevice, extent, setting)]);
}

export function* pictureNode(step: Step, figure: ImageFigure, extent: Bounds, setting: Setting): Work<Node | null> {
  const { picture, source, destination } = figure;
  const toDevice = placeImage(source, destination, step.style.transform);
  const whole = Bounds.between(0, 0, picture.width, picture.height);
  const part = boundsOf(source).intersection(whole);
  if (part.isEmpty || !toDevice.isInvertible) return null;
  if (picture.kind === "drawing") return yield* drawingNode(picture, part, toDevice, extent, setting);
  if (!isNear(whole.through(toDevice), extent, FARTHEST)) return rasterFigure(step, extent, setting);
  const crop = holds(part, whole) ? null : rectangleIn(part);
  return { ...imageNode(picture, toDevice, step.style.imageSmoothingEnabled), extent, crop };
}
