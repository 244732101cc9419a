// What the standard keeps opaque, this package's own paths and paints can tell.
import { PATH } from "../../api/canvas-path.ts";
import { CORE, type ContextMixin } from "../../api/context/core.ts";
import { INK } from "../../api/context/ink.ts";
import { isImageSource, PICTURE } from "../../api/image-source.ts";
import { isPath2D, type Path2D as StandardPath2D } from "../../api/path2d.ts";
import type { ColorSpace } from "../../color/color.ts";
import type { Pixels } from "../../color/pixels.ts";
import type { CssColor } from "../../css/css-color.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { walkPath } from "../../geometry/path.ts";
import type { GradientPaint, PatternPaint } from "../../list/style.ts";
import { Path2D } from "../../node/compat/path2d.ts";
import { sheetAtDensity } from "../../sheet/density.ts";
import type { AnyContext } from "../calls/context.ts";
import { type GradientResource, type PathResource, storeNumber } from "./format.ts";

export const isOwnContext = (context: object): boolean => CORE in context;

/** The canvas that a context draws on. An element of a simulated DOM only passes its size on to that. */
export const canvasBehind = (context: AnyContext): object =>
  isOwnContext(context) ? (context as unknown as ContextMixin)[CORE].canvas : context.canvas;

function toOwnPath(path: object): StandardPath2D {
  if (isPath2D(path)) return path;
  // Skia's bindings can print a path.
  if ("toSVGString" in path && typeof path.toSVGString === "function") return new Path2D(path.toSVGString());
  throw new Error("a Path2D of another library does not show its outline");
}

export function describePath(path: object): PathResource {
  const segments: PathResource["segments"][number][] = [];
  const adding =
    (name: string) =>
    (...operands: number[]): unknown =>
      segments.push([name, ...operands.map(storeNumber)]);
  walkPath(toOwnPath(path)[PATH], {
    moveTo: adding("moveTo"),
    lineTo: adding("lineTo"),
    conicTo: adding("conicTo"),
    cubicTo: adding("bezierCurveTo"),
    close: adding("closePath"),
  });
  return { type: "path", segments };
}

export function makeOwnPath({ segments }: PathResource): Path2D {
  const path = new Path2D();
  for (const [name, ...stored] of segments) {
    const operands = stored.map(Number);
    // Path2D has no public way to add a conic.
    const target = name === "conicTo" ? path[PATH] : path;
    if (operands.every(Number.isFinite)) Reflect.apply(Reflect.get(target, name), target, operands);
  }
  return path;
}

/** The paint that one of our gradients or patterns has now. */
export function ownPaint(style: object): GradientPaint | PatternPaint | undefined {
  return INK in style ? (style[INK] as { paint: GradientPaint | PatternPaint }).paint : undefined;
}

function geometryOf(paint: GradientPaint): Pick<GradientResource, "method" | "args"> {
  if (paint.kind === "conic") return { method: "createConicGradient", args: [paint.angle, paint.x, paint.y] };
  const { x0, y0, x1, y1 } = paint;
  if (paint.kind === "linear") return { method: "createLinearGradient", args: [x0, y0, x1, y1] };
  return { method: "createRadialGradient", args: [x0, y0, paint.r0, x1, y1, paint.r1] };
}

/** The stops are those that were added: the paint's own may have been expanded to follow Oklab. */
export function describeGradient(style: object, paint: GradientPaint): GradientResource {
  const { stops } = Reflect.get(style, INK) as { stops: { offset: number; color: CssColor }[] };
  return { type: "gradient", ...geometryOf(paint), stops: stops.map(({ offset, color }) => [offset, String(color)]) };
}

/** Something that stays the same for as long as an image's pixels do, if there is such a thing. */
export function identityOfPixels(image: object): object | undefined {
  return (isImageSource(image) && image[PICTURE]()) || undefined;
}

/** A pattern's picture, with one pixel for each of its units. */
export function pixelsOfPattern({ picture }: PatternPaint, colorSpace: ColorSpace): Pixels<Uint8Array> {
  return picture.kind === "bitmap"
    ? picture.read(colorSpace)
    : sheetAtDensity(picture, 1).surface().toPixels(colorSpace);
}

/**
 * Has our own context scale what `draw` draws at its origin, by itself. Returns false if it cannot: a turned context
 * is refused elsewhere, and one that is being recorded must see the scaled calls.
 */
export function drawScaled(context: object, scale: number, draw: () => void): boolean {
  if (!isOwnContext(context) || Object.hasOwn(context, "fillRect")) return false;
  const core = (context as ContextMixin)[CORE];
  const { transform, clip } = core.state;
  if (transform.b !== 0 || transform.c !== 0 || transform.a !== transform.d || !(transform.a > 0)) return false;
  core.push();
  core.state.clip = null;
  core.setTransform(Matrix.IDENTITY);
  try {
    core.backing.place(transform.scale(scale, scale), clip, draw);
  } finally {
    core.pop();
  }
  return true;
}
