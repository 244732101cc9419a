import type { Rectangle } from "../../list/backend.ts";
import type { ImageArgument } from "../dom-types.ts";
import { PICTURE, toImageSource } from "../image-source.ts";
import { areFinite, requireSlot, wrongArgumentCount } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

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
    requireSlot(this[CORE]);
    const count = Math.min(arguments.length, 9);
    if (count !== 3 && count !== 5 && count !== 9) throw wrongArgumentCount("drawImage", count, "3, 5 or 9");
    const source = toImageSource(image);
    const first = count === 3 ? toRectangle(+x, +y, 0, 0) : toRectangle(+x, +y, +w, +h);
    const second = count === 9 ? toRectangle(+dx, +dy, +dw, +dh) : first;
    if (!first || !second) return;
    const core = this[CORE];
    const picture = source[PICTURE](core.backing);
    if (!picture) return;
    const { width, height } = picture;
    const from = count === 9 ? first : { x: 0, y: 0, width, height };
    const to = count === 3 ? { x: first.x, y: first.y, width, height } : second;
    if (from.width > 0 && from.height > 0 && to.width > 0 && to.height > 0)
      core.backend.image(picture, from, to, core.state);
  }
}

/** A negative size moves the corner; it does not mirror the image. */
function toRectangle(x: number, y: number, width: number, height: number): Rectangle | null {
  if (!areFinite(x, y, width, height)) return null;
  return { x: x + Math.min(width, 0), y: y + Math.min(height, 0), width: Math.abs(width), height: Math.abs(height) };
}
