// Images, patterns and pixels, as textures.
import type { ColorFormat } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { Wrap } from "../kernel/abi.ts";
import { placeImage, type Rectangle } from "../list/backend.ts";
import type { Bitmap } from "../list/picture.ts";
import { type PatternPaint, PLAIN_STYLE, type Style } from "../list/style.ts";
import { type Part, type Placing, type StoredBitmap, SurfaceBitmap, storedBitmapOf } from "./bitmap.ts";
import { type Box, boxWithin, contains, inflate, intersect } from "./box.ts";
import { rectangleShape, type Shape, UprightRectangle } from "./shape.ts";
import { Surface } from "./surface.ts";
import type { Target } from "./target.ts";
import { filterRadius, smoothingOf, type Texture } from "./texture.ts";

export function drawPicture(target: Target, picture: Bitmap, source: Rectangle, to: Rectangle, style: Style): void {
  const image = storedBitmapOf(picture);
  // Chromium gives upright images hard edges, so that tiles that meet within a pixel show no seam.
  const edges = target.surface.format.gammaCorrect ? softEdges : hardEdges;
  drawBitmap(target, image, source, placeImage(source, to, style.transform), style, edges);
}

const softEdges = (shape: Shape): Shape => shape;
const hardEdges = (shape: Shape): Shape => (shape instanceof UprightRectangle ? shape.snapped(1) : shape);

function placePart(parts: readonly Part[], wanted: Box, sourceBox: Box, toDevice: Matrix): Placing {
  // A drawing that is played smaller than it was made has wider filters than the areas that it kept.
  const image = parts.find(({ box }) => contains(box, wanted)) ?? parts.find(({ box }) => contains(box, sourceBox));
  if (!image) throw new Error("An image has lost the pixels that were to be drawn");
  return { image, area: intersect(wanted, image.box) as Box, toDevice };
}

export function drawBitmap(
  target: Target,
  image: StoredBitmap,
  source: Rectangle,
  toDevice: Matrix,
  style: Style,
  withEdges: (shape: Shape) => Shape = softEdges,
): void {
  const left = Math.max(source.x, 0);
  const top = Math.max(source.y, 0);
  const right = Math.min(source.x + source.width, image.width);
  const bottom = Math.min(source.y + source.height, image.height);
  const whole = { left: 0, top: 0, right: image.width, bottom: image.height };
  const sourceBox = boxWithin(whole, left, top, right, bottom);
  const inverse = toDevice.invert();
  if (!sourceBox || !inverse) return;
  const { format } = target.surface;
  const smoothing = smoothingOf(style, format);
  // The standard has filters read past the source rectangle, up to the image's own edge.
  const wanted = intersect(whole, inflate(sourceBox, filterRadius(inverse, smoothing))) ?? sourceBox;
  const placing =
    image.placing(wanted, toDevice, style, target) ??
    placePart(image.parts(format.colorSpace), wanted, sourceBox, toDevice);
  const shape = withEdges(rectangleShape(left, top, right - left, bottom - top, toDevice, style.antialias));
  const paint: Texture = {
    kind: "texture",
    image: placing.image,
    area: placing.area,
    toDevice: placing.toDevice,
    wrapX: Wrap.Clamp,
    wrapY: Wrap.Clamp,
    smoothing,
  };
  target.draw({ shape, paint, transform: toDevice }, style);
}

/** `image` is the pattern's picture at any size, and `placed` leads from the picture's own units to the device. */
export function patternTexture(
  { picture, repeatX, repeatY }: PatternPaint,
  image: Surface,
  placed: Matrix,
  style: Style,
  format: ColorFormat,
): Texture {
  const edge = format.gammaCorrect ? Wrap.Cut : Wrap.Fade;
  return {
    kind: "texture",
    image: { surface: image, box: image.box },
    area: image.box,
    toDevice: placed.scale(picture.width / image.width, picture.height / image.height),
    wrapX: repeatX ? Wrap.Repeat : edge,
    wrapY: repeatY ? Wrap.Repeat : edge,
    smoothing: smoothingOf(style, format),
  };
}

/** Pixels that do not land one on one are enlarged to crisp blocks, or shrunk by averaging. */
export function putPixels(target: Target, pixels: Pixels, area: Rectangle, toDevice: Matrix): void {
  const { a, b, c, d, e, f } = toDevice;
  const { x, y, width, height } = area;
  if (a === 1 && b === 0 && c === 0 && d === 1 && Number.isInteger(e) && Number.isInteger(f)) {
    target.surface.write(pixels, e - target.box.left, f - target.box.top, x, y, width, height);
    return;
  }
  if (!toDevice.isFinite) return;
  const image = new Surface(width, height, target.surface.format);
  image.write(pixels, -x, -y, x, y, width, height);
  const placed = toDevice.translate(x, y);
  const style = { ...PLAIN_STYLE, antialias: false, imageSmoothingEnabled: Math.abs(a * d - b * c) < 1 };
  target.erase(rectangleShape(0, 0, width, height, placed, false), null);
  drawBitmap(target, new SurfaceBitmap(image), { x: 0, y: 0, width, height }, placed, style);
  image.clear();
}
