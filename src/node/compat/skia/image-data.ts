import type { RequestOptions } from "node:https";
import { type ImageLocation, imageFiles } from "../../../api/image.ts";
import {
  CONTENT,
  type ImageDataSettings,
  isImageData,
  pixelsOf,
  ImageData as StandardImageData,
} from "../../../api/image-data.ts";
import { isImageSource } from "../../../api/image-source.ts";
import { OffscreenCanvas } from "../../../api/offscreen-canvas.ts";
import { defineInterface, isObject, quote, toDictionary, typedArrayKind } from "../../../api/webidl.ts";
import { bytesPerPixelOf, isLayoutName, type LayoutName, pack } from "../../../color/layouts.ts";
import { packedImageData } from "../packed-image-data.ts";
import { adopt } from "./adopt.ts";
import { type Image, toRequestOptions } from "./images.ts";
import { isSharp, type Sharp, toSharp } from "./sharp.ts";

export type ColorType = Exclude<LayoutName, "RGB16_565">;

export interface PixelSettings extends ImageDataSettings {
  /** The layout of a pixel in `data`. Default: "rgba". */
  colorType?: ColorType | (string & {});
}

const COLOR_TYPE = Symbol("colorType");

/** @internal */
export function toColorType(value: unknown = "rgba"): ColorType {
  const name = `${value}`;
  if (isLayoutName(name) && name !== "RGB16_565") return name;
  throw new TypeError(`${quote(name)} is not a colorType`);
}

const isRgba = (type: ColorType): boolean => type === "rgba" || type === "RGBA8888";

/** Half floats are an array of their own kind where the runtime has one, and everything else is bytes. */
function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView, type: ColorType): Uint8ClampedArray {
  const Halves = type.startsWith("RGBAF16") && byteOffset % 2 === 0 && Reflect.get(globalThis, "Float16Array");
  return Halves
    ? new Halves(buffer, byteOffset, byteLength / 2)
    : new Uint8ClampedArray(buffer, byteOffset, byteLength);
}

/** As in skia-canvas, so that a spread or a message to a worker has them. */
function withOwnMembers(image: ImageData): ImageData {
  for (const name of ["colorSpace", "colorType", "width", "height", "bytesPerPixel", "data"] as const) {
    Object.defineProperty(image, name, { value: image[name], enumerable: true, configurable: true });
  }
  return image;
}

function typed(image: StandardImageData, type: ColorType): ImageData {
  return withOwnMembers(Object.assign(adopt(image, ImageData), { [COLOR_TYPE]: type }));
}

/** @internal Takes over `image`, which is RGBA. */
export function inColorType(image: StandardImageData, type: ColorType): ImageData {
  if (isRgba(type)) return typed(image, type);
  const { data, width, height, colorSpace, pixelFormat } = image;
  if (pixelFormat !== "rgba-unorm8")
    throw new TypeError("An ImageData takes a colorType or a pixelFormat, but not both");
  return typed(packedImageData(viewOf(pack(data, type), type), width, height, type, colorSpace), type);
}

function copyOf(source: StandardImageData): ImageData {
  const { data, width, height, colorSpace, pixelFormat, colorType } = source as ImageData;
  return imageDataOf([data.slice(), width, height, { colorSpace, pixelFormat, colorType }]);
}

function imageDataOf(values: unknown[]): ImageData {
  const [first, ...rest] = values;
  if (isImageData(first)) return copyOf(first);
  const [width, height] = rest.map((value) => (isObject(value) ? undefined : value)) as number[];
  const { colorType, ...settings }: PixelSettings = rest.find(isObject) ?? {};
  const type = toColorType(colorType ?? undefined);
  if (isImageSource(first)) {
    const context = new OffscreenCanvas(first.width, first.height).getContext("2d", {
      colorSpace: settings.colorSpace ?? "srgb",
    });
    context.drawImage(first, 0, 0);
    return inColorType(context.getImageData(0, 0, first.width, first.height), type);
  }
  if (values.length < 2) throw new TypeError("An ImageData needs its size");
  if (!ArrayBuffer.isView(first)) {
    return inColorType(new StandardImageData(Math.abs(first as number), Math.abs(width), settings), type);
  }
  if (!isRgba(type)) return typed(packedImageData(viewOf(first, type), width, height, type, settings.colorSpace), type);
  const data = typedArrayKind(first) === "Uint8Array" ? viewOf(first, type) : first;
  return typed(new StandardImageData(data, width, height, settings), type);
}

export class ImageData extends StandardImageData {
  static {
    defineInterface(ImageData, "ImageData");
  }

  /** @internal */
  declare [COLOR_TYPE]: ColorType;

  constructor(width: number, height: number, settings?: PixelSettings);
  /** Shares `data`, which may be a Buffer. */
  constructor(data: ArrayBufferView, width: number, height?: number, settings?: PixelSettings);
  constructor(source: Image | StandardImageData, settings?: PixelSettings);
  constructor(...values: unknown[]) {
    super(1, 1);
    const made = imageDataOf(values);
    withOwnMembers(Object.assign(this, { [CONTENT]: made[CONTENT], [COLOR_TYPE]: made[COLOR_TYPE] }));
  }

  get colorType(): ColorType {
    return this[COLOR_TYPE];
  }

  get bytesPerPixel(): number {
    return isRgba(this.colorType) ? 4 * this.data.BYTES_PER_ELEMENT : bytesPerPixelOf(this.colorType);
  }

  /** Needs the package sharp. */
  toSharp(): Sharp {
    const { data, width, height } = pixelsOf(this);
    const levels = data instanceof Float32Array ? Uint8ClampedArray.from(data, (share) => 255 * share) : data;
    return toSharp(levels, width, height);
  }
}

/** From raw pixels, or a file or URL that holds them. An image of sharp's needs no size. */
export async function loadImageData(
  source: ImageLocation | Sharp,
  width?: number,
  height?: number,
  settings?: PixelSettings & RequestOptions,
): Promise<ImageData> {
  if (isSharp(source)) {
    const { data, info } = await source
      .clone()
      .toColourspace("srgb")
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return new ImageData(data, info.width, info.height);
  }
  if (width === undefined) throw new TypeError("loadImageData needs the width of the pixels");
  const { colorType, colorSpace, pixelFormat, ...request } = toDictionary(settings, "The options");
  const bytes = await imageFiles().readSource(source, { requestOptions: toRequestOptions(request) });
  return new ImageData(new Uint8ClampedArray(bytes), width, height, {
    colorType,
    colorSpace,
    pixelFormat,
  } as PixelSettings);
}
