// node-canvas's canvases of fewer bits. They are drawn like any other, and take their format wherever pixels come out.
import { BACKING } from "../../api/backing.ts";
import { DOCUMENT } from "../../api/document.ts";
import type { ImageRequest, RawRequest } from "../../api/export/request.ts";
import { type ImageData, isImageData } from "../../api/image-data.ts";
import { PICTURE } from "../../api/image-source.ts";
import { warnOnce } from "../../api/options.ts";
import { shadow } from "../../api/webidl.ts";
import { encodeImage } from "../../codecs/encode.ts";
import { encodeSamples } from "../../codecs/png/compact.ts";
import { type LayoutName, pack, unpack } from "../../color/layouts.ts";
import type { Pixels } from "../../color/pixels.ts";
import { SurfaceBitmap } from "../../render/bitmap.ts";
import type { Canvas } from "../canvas.ts";
import { CanvasRenderingContext2D } from "./context.ts";
import { packedImageData } from "./packed-image-data.ts";

export type PackedFormat = "A8" | "A1" | "RGB16_565";

const BITS: Record<PackedFormat, number> = { A8: 8, A1: 1, RGB16_565: 16 };

const layoutOf = (format: PackedFormat): LayoutName => (format === "RGB16_565" ? format : "Alpha8");

/** Cairo pads each row to a multiple of four bytes. */
const strideOf = (width: number, format: PackedFormat): number => 4 * Math.ceil((width * BITS[format]) / 32);

/** With no padding. A1 has a byte for each pixel, which is 0 or 255. */
function samplesOf(rgba: Uint8Array | Uint8ClampedArray, format: PackedFormat): Uint8Array<ArrayBuffer> {
  const samples = pack(rgba, layoutOf(format));
  return format === "A1" ? samples.map((alpha) => (alpha > 127 ? 255 : 0)) : samples;
}

function rawFile(samples: Uint8Array, width: number, height: number, format: PackedFormat): Uint8Array<ArrayBuffer> {
  const stride = strideOf(width, format);
  const rowLength = samples.length / height;
  const file = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    const row = samples.subarray(y * rowLength, (y + 1) * rowLength);
    if (format !== "A1") file.set(row, y * stride);
    else for (let x = 0; x < width; x++) file[y * stride + (x >> 3)] |= (row[x] & 1) << (x & 7);
  }
  return file;
}

function pixelsOf(samples: Uint8Array, width: number, height: number, layout: LayoutName): Pixels<Uint8Array> {
  return { width, height, colorSpace: "srgb", data: new Uint8Array(unpack(samples, layout).buffer) };
}

function readSamples(canvas: Canvas, format: PackedFormat): Uint8Array {
  return samplesOf(canvas[BACKING].raster("read the pixels").surface().toPixels("srgb").data, format);
}

/** As in node-canvas, an alpha shows as a grey, or is the index of a colour in a PNG's `palette`. */
function fileOf(canvas: Canvas, format: PackedFormat, request: ImageRequest | RawRequest): Uint8Array<ArrayBuffer> {
  const { width, height } = canvas;
  if (width * height === 0 && request.type !== "raw")
    throw new Error(`A canvas of ${width}×${height} has no pixels to encode`);
  const samples = readSamples(canvas, format);
  if (request.matte || request.density) warnOnce(`A matte or a density is ignored on a canvas of the format ${format}`);
  if (request.type === "raw") return rawFile(samples, width, height, format);
  const { type, options } = request;
  if (format === "RGB16_565") return encodeImage(pixelsOf(samples, width, height, format), type, options);
  if (type !== "image/png") return encodeImage(pixelsOf(samples, width, height, "Gray8"), type, options);
  const indices = format === "A1" ? samples.map((alpha) => alpha & 1) : samples;
  const last = (options.palette?.length ?? Infinity) / 4 - 1;
  if (indices.some((index) => index > last)) {
    warnOnce("The canvas has alphas past the end of the palette, which get its last colour");
  }
  return encodeSamples(
    indices.map((index) => Math.min(index, last)),
    width,
    BITS[format],
    options,
  );
}

/** Shares `data`: a Uint16Array of RGB16_565, or bytes of A8. */
export function wrapSamples(data: ArrayBufferView, width: number, height: number | undefined): ImageData {
  return packedImageData(data, width, height, data.byteLength > (data as Uint8Array).length ? "RGB16_565" : "Alpha8");
}

/** The members that differ become the canvas's and its context's own, so that no other canvas pays for them. */
export function usePixelFormat(canvas: Canvas, context: CanvasRenderingContext2D, format: PackedFormat): void {
  const Samples = format === "RGB16_565" ? Uint16Array : Uint8ClampedArray;
  const packed = ({ data, width, height }: ImageData): ImageData =>
    wrapSamples(new Samples(samplesOf(data, format).buffer), width, height);
  const standard = CanvasRenderingContext2D.prototype;
  shadow(context, "pixelFormat", format);
  shadow(context, "getImageData", (...values: Parameters<typeof standard.getImageData>) =>
    packed(standard.getImageData.apply(context, values)),
  );
  shadow(context, "createImageData", (first: number | ImageData, height: number) =>
    packed(
      isImageData(first)
        ? standard.createImageData.call(context, first)
        : Reflect.apply(standard.createImageData, context, [first, height]),
    ),
  );
  Object.defineProperty(canvas, "stride", { get: () => strideOf(canvas.width, format), configurable: true });
  canvas[DOCUMENT].ownFile = (request) => fileOf(canvas, format, request);
  const picture = canvas[PICTURE].bind(canvas);
  canvas[PICTURE] = () => {
    const { width, height } = picture();
    return SurfaceBitmap.of(pixelsOf(readSamples(canvas, format), width, height, layoutOf(format)));
  };
}
