// The arguments of node-canvas's and @napi-rs/canvas's encoding calls. They differ only in how they count a quality.
import type { JpegConfig, PictureConfig } from "../../api/export/image-options.ts";
import { type ExportRequest, type FileType, isVectorType } from "../../api/export/request.ts";
import { toRequest } from "../../api/export/translate.ts";
import { isObject } from "../../api/webidl.ts";
import type { ChromaSubsampling } from "./napi.ts";

export { type ImageMetadata, type JpegConfig, type PngConfig, PngFilter } from "../../api/export/image-options.ts";

export interface AvifConfig extends PictureConfig {
  /** From 0 to 100. Default: 80. At 100, with full colour, the file is lossless. */
  quality?: number;
  /** From 0 to 100. Default: 90. It is 100 when `quality` is. */
  alphaQuality?: number;
  /** From 0, for the smallest file, to 10. Default: 6. */
  speed?: number;
  /** Ignored: one thread encodes. */
  threads?: number;
  /** Default: `ChromaSubsampling.Yuv444`. */
  chromaSubsampling?: ChromaSubsampling;
}

const NODE_CANVAS_JPEG_QUALITY = 0.75;
const NAPI_QUALITY = 0.92;

/** Only @napi-rs/canvas writes AVIF, so in an object the scale is its own in every call. */
const isAvifObject = (type: FileType, config: unknown): boolean => type === "image/avif" && isObject(config);

/** Quality from 0 to 1, with the standard's defaults. */
export function standardRequest(type: FileType, config: unknown): ExportRequest {
  return toRequest(type, config, { isInPercent: isAvifObject(type, config) });
}

/** Quality from 0 to 1. */
export function nodeCanvasRequest(type: FileType, config: unknown): ExportRequest {
  const fallback = type === "image/jpeg" ? NODE_CANVAS_JPEG_QUALITY : undefined;
  return toRequest(type, config, { isInPercent: isAvifObject(type, config), fallback });
}

/** Quality from 0 to 100, except among the options of a PDF or an SVG, which that library does not have. */
export function napiRequest(type: FileType, config: unknown): ExportRequest {
  const isInPercent = !(isVectorType(type) && isObject(config));
  const fallback = type === "image/jpeg" || type === "image/webp" ? NAPI_QUALITY : undefined;
  return toRequest(type, config, { isInPercent, fallback });
}

/** Both libraries have `toBuffer`. Only node-canvas takes a quality in an object, and only @napi-rs/canvas a number. */
export function toBufferRequest(type: FileType, config: unknown): ExportRequest {
  const { quality, progressive, chromaSubsampling }: JpegConfig = isObject(config) ? config : {};
  return (quality ?? progressive ?? chromaSubsampling) === undefined
    ? napiRequest(type, config)
    : nodeCanvasRequest(type, config);
}
