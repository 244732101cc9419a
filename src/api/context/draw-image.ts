import type { Rectangle } from "../../render/renderer.ts";
import type { ImageArgument } from "../dom-types.ts";
import { PICTURE, type SourcePicture, toImageSource } from "../image-source.ts";
import { areFinite, wrongArgumentCount } from "../webidl.ts";
import { CORE, type ContextCore, ContextMixin } from "./core.ts";

export abstract class CanvasDrawImage extends ContextMixin {
  drawImage(image: ImageArgument, dx: number, dy: number): void;
  drawImage(image: ImageArgument, dx: number, dy: number, dw: number, dh: number): void;
  drawImage(
    image: ImageArgument,
    sx: number,
    sy: number,
    sw: number,
    sh: number,
    dx: number,
    dy: number,
    dw: number,
    dh: number,
  ): void;
  drawImage(image: ImageArgument, x: number, y: number, w = NaN, h = NaN, dx = NaN, dy = NaN, dw = NaN, dh = NaN) {
    const count = Math.min(arguments.length, 9);
    if (count !== 3 && count !== 5 && count !== 9) throw wrongArgumentCount("drawImage", count, "3, 5 or 9");
    const source = toImageSource(image);
    const first = count === 3 ? toRectangle(+x, +y, 0, 0) : toRectangle(+x, +y, +w, +h);
    const second = count === 9 ? toRectangle(+dx, +dy, +dw, +dh) : first;
    if (!first || !second) return;
    const picture = source[PICTURE]();
    if (!picture) return;
    const { width, height } = picture;
    const from = count === 9 ? first : { x: 0, y: 0, width, height };
    draw(this[CORE], picture, from, count === 3 ? { x: first.x, y: first.y, width, height } : second);
  }
}

/** A negative size moves the corner; it does not mirror the image. */
function toRectangle(x: number, y: number, width: number, height: number): Rectangle | null {
  if (!areFinite(x, y, width, height)) return null;
  return { x: x + Math.min(width, 0), y: y + Math.min(height, 0), width: Math.abs(width), height: Math.abs(height) };
}

function draw(core: ContextCore, picture: SourcePicture, from: Rectangle, to: Rectangle): void {
  if (from.width === 0 || from.height === 0 || to.width === 0 || to.height === 0) return;
  const { renderer, state, attributes } = core;
  const surface = picture.surface(
    (state.transform.scaleX * to.width) / from.width,
    (state.transform.scaleY * to.height) / from.height,
    attributes.colorSpace,
  );
  const perX = surface.width / picture.width;
  const perY = surface.height / picture.height;
  const source = { x: from.x * perX, y: from.y * perY, width: from.width * perX, height: from.height * perY };
  renderer.drawImage(surface, source, to, state);
}
