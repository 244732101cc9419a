import { Matrix } from "../../geometry/matrix.ts";
import {
  blankImageData,
  type ImageData,
  type ImageDataSettings,
  isImageData,
  pixelsOf,
  toImageDataSettings,
} from "../image-data.ts";
import { requireArguments, requireSlot, toEnforcedLong, wrongArgumentCount } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

export abstract class CanvasImageData extends ContextMixin {
  createImageData(width: number, height: number, settings?: ImageDataSettings): ImageData;
  createImageData(like: ImageData): ImageData;
  createImageData(first: number | ImageData, second = NaN, settings: ImageDataSettings = {}): ImageData {
    requireSlot(this[CORE]);
    requireArguments("createImageData", arguments.length, 1);
    if (arguments.length === 1) {
      const { width, height, colorSpace, pixelFormat } = toImageData(first);
      return blankImageData(width, height, { colorSpace, pixelFormat });
    }
    const width = Math.abs(toEnforcedLong(first, "The width"));
    const height = Math.abs(toEnforcedLong(second, "The height"));
    return blankImageData(width, height, toImageDataSettings(settings, this[CORE].attributes.colorSpace));
  }

  getImageData(x: number, y: number, width: number, height: number, settings: ImageDataSettings = {}): ImageData {
    requireArguments("getImageData", arguments.length, 4);
    const { backing, attributes } = this[CORE];
    x = toEnforcedLong(x, "x");
    y = toEnforcedLong(y, "y");
    width = toEnforcedLong(width, "The width");
    height = toEnforcedLong(height, "The height");
    const format = toImageDataSettings(settings, attributes.colorSpace);
    const raster = backing.raster("call getImageData()");
    const image = blankImageData(Math.abs(width), Math.abs(height), format);
    const pixels = pixelsOf(image);
    backing.read(raster, pixels, x + Math.min(width, 0), y + Math.min(height, 0));
    // Half floats are read by way of single ones.
    if (format.pixelFormat === "rgba-float16") image.data.set(pixels.data);
    return image;
  }

  putImageData(image: ImageData, dx: number, dy: number): void;
  putImageData(image: ImageData, dx: number, dy: number, x: number, y: number, width: number, height: number): void;
  putImageData(image: ImageData, dx: number, dy: number, ...dirty: number[]): void {
    const count = arguments.length;
    if (count !== 3 && count < 7) throw wrongArgumentCount("putImageData", count, "3 or 7");
    const source = toImageData(image);
    dx = toEnforcedLong(dx, "dx");
    dy = toEnforcedLong(dy, "dy");
    const [x = 0, y = 0, width = Infinity, height = Infinity] = dirty
      .slice(0, 4)
      .map((value) => toEnforcedLong(value, "The dirty rectangle"));
    const pixels = pixelsOf(source);
    const { backing, backend } = this[CORE];
    backing.checkFinished("call putImageData()");
    const left = Math.max(0, Math.min(x, x + width));
    const top = Math.max(0, Math.min(y, y + height));
    const right = Math.min(pixels.width, Math.max(x, x + width));
    const bottom = Math.min(pixels.height, Math.max(y, y + height));
    const area = { x: left, y: top, width: right - left, height: bottom - top };
    if (left < right && top < bottom) backend.pixels(pixels, area, Matrix.IDENTITY.offset(dx, dy));
  }
}

function toImageData(value: unknown): ImageData {
  if (isImageData(value)) return value;
  throw new TypeError("The image must be an ImageData of this package");
}
