import type { ColorSpace } from "../color/color.ts";
import { checkSize, MAX_PIXELS, type Pixels } from "../color/pixels.ts";
import { COLOR_SPACES } from "./context/settings.ts";
import type { ReportedColorSpace } from "./dom-types.ts";
import { warnOfUnknown } from "./options.ts";
import {
  defineInterface,
  domError,
  hasSlot,
  requireArguments,
  toDictionary,
  toEnum,
  typedArrayKind,
} from "./webidl.ts";

export type ImageDataPixelFormat = "rgba-unorm8" | "rgba-float16" | "rgba-float32";

export interface ImageDataSettings {
  colorSpace?: ColorSpace;
  /** `rgba-float16` needs a runtime that has Float16Array. */
  pixelFormat?: ImageDataPixelFormat;
}

type Format = Required<ImageDataSettings>;
type Bytes = Uint8ClampedArray<ArrayBuffer>;

export const CONTENT = Symbol("content");
const ARRAY_KINDS = {
  "rgba-unorm8": "Uint8ClampedArray",
  "rgba-float16": "Float16Array",
  "rgba-float32": "Float32Array",
} as const;
const PIXEL_FORMATS = Object.keys(ARRAY_KINDS) as ImageDataPixelFormat[];

const IMAGE_DATA_SETTINGS = ["colorSpace", "pixelFormat"];

interface Content extends Format {
  readonly width: number;
  readonly height: number;
  readonly data: Bytes;
  /** Only where `data` is in another library's layout. */
  toRgba?(): Bytes;
}

export class ImageData {
  /** @internal */
  readonly [CONTENT]: Content;

  constructor(width: number, height: number, settings?: ImageDataSettings);
  /** Shares `data`: a Uint8ClampedArray, or the array of floats that `pixelFormat` names. */
  constructor(data: ArrayBufferView, width: number, height?: number, settings?: ImageDataSettings);
  constructor(first: unknown, second: number, third?: unknown, fourth?: ImageDataSettings) {
    requireArguments("ImageData", arguments.length, 2);
    if (arguments.length > 3 || isPixelArray(first)) {
      const data = toPixelArray(first);
      const width = second >>> 0;
      const height = third === undefined ? undefined : (third as number) >>> 0;
      this[CONTENT] = wrap(data, width, height, toImageDataSettings(fourth, "srgb"));
      return;
    }
    const width = (first as number) >>> 0;
    const height = second >>> 0;
    const format = toImageDataSettings(third as ImageDataSettings, "srgb");
    // A negative side has wrapped around by now, and browsers answer that with this error.
    if (Math.max(width, height) >= 2 ** 31) {
      throw domError("IndexSizeError", `An ImageData of ${width}×${height} is past the limit of ${MAX_PIXELS} pixels`);
    }
    this[CONTENT] = allocate(width, height, format);
  }

  get width(): number {
    return this[CONTENT].width;
  }

  get height(): number {
    return this[CONTENT].height;
  }

  /** RGBA with straight alpha. For a float `pixelFormat`, this is a Float16Array or a Float32Array. */
  get data(): Uint8ClampedArray<ArrayBuffer> {
    return this[CONTENT].data;
  }

  get colorSpace(): ReportedColorSpace {
    return this[CONTENT].colorSpace as ReportedColorSpace;
  }

  get pixelFormat(): ImageDataPixelFormat {
    return this[CONTENT].pixelFormat;
  }
}

defineInterface(ImageData, "ImageData");

export function isImageData(value: unknown): value is ImageData {
  return hasSlot<ImageData>(value, CONTENT);
}

/** Unlike the constructor, takes sides as they are. */
export function blankImageData(width: number, height: number, format: Format): ImageData {
  checkSize("An ImageData", width, height, format.pixelFormat !== "rgba-unorm8");
  return new ImageData(width, height, format);
}

export function toImageDataSettings(value: ImageDataSettings | undefined, colorSpace: ColorSpace): Format {
  const settings = toDictionary(value, "The ImageData's settings");
  warnOfUnknown(settings, "an ImageData", IMAGE_DATA_SETTINGS);
  return {
    colorSpace: toEnum(settings.colorSpace, COLOR_SPACES, "colorSpace", colorSpace),
    pixelFormat: toEnum(settings.pixelFormat, PIXEL_FORMATS, "pixelFormat", "rgba-unorm8"),
  };
}

/** The pixels as the renderer takes them: the same memory, except that half floats are widened into a copy. */
export function pixelsOf(image: ImageData): Pixels {
  const { width, height, colorSpace, pixelFormat } = image[CONTENT];
  const data = image[CONTENT].toRgba?.() ?? image[CONTENT].data;
  if (data.length !== 4 * width * height) throw domError("InvalidStateError", "The ImageData's buffer is detached");
  return { width, height, colorSpace, data: pixelFormat === "rgba-float16" ? new Float32Array(data) : data };
}

function isPixelArray(value: unknown): value is Bytes {
  return Object.values<unknown>(ARRAY_KINDS).includes(typedArrayKind(value));
}

function toPixelArray(value: unknown): Bytes {
  if (!isPixelArray(value))
    throw new TypeError("An ImageData's data must be a Uint8ClampedArray or an array of floats");
  const buffer: { [Symbol.toStringTag]: string; resizable?: boolean } = value.buffer;
  if (buffer[Symbol.toStringTag] === "SharedArrayBuffer" || buffer.resizable) {
    throw new TypeError("An ImageData's buffer can be neither shared nor resizable");
  }
  return value;
}

function allocate(width: number, height: number, { colorSpace, pixelFormat }: Format): Content {
  if (width === 0 || height === 0) throw domError("IndexSizeError", `An ImageData cannot be ${width}×${height}`);
  checkSize("An ImageData", width, height, pixelFormat !== "rgba-unorm8");
  const kind = ARRAY_KINDS[pixelFormat];
  const ArrayOfKind: (new (length: number) => Bytes) | undefined = Reflect.get(globalThis, kind);
  if (!ArrayOfKind) {
    throw domError("NotSupportedError", `${pixelFormat} needs ${kind}, which this runtime lacks: use rgba-float32`);
  }
  return { width, height, colorSpace, pixelFormat, data: new ArrayOfKind(4 * width * height) };
}

function wrap(data: Bytes, width: number, wantedHeight: number | undefined, format: Format): Content {
  const { colorSpace, pixelFormat } = format;
  const { length } = data;
  const kind = ARRAY_KINDS[pixelFormat];
  if (typedArrayKind(data) !== kind) throw domError("InvalidStateError", `${pixelFormat} pixels must be in a ${kind}`);
  if (length === 0) throw domError("InvalidStateError", "An ImageData's data cannot be empty or detached");
  if (length % 4 !== 0) throw domError("InvalidStateError", `The data's length, ${length}, is not a multiple of 4`);
  const height = length / 4 / width;
  if (!Number.isInteger(height) || (wantedHeight ?? height) !== height) {
    throw domError("IndexSizeError", `${length / 4} pixels do not make ${wantedHeight ?? "whole"} rows of ${width}`);
  }
  return { width, height, colorSpace, pixelFormat, data };
}
