// Every name that node-canvas or @napi-rs/canvas exports and the standard does not have, or has with fewer members.

export type { ImageEncodeOptions as ConvertToBlobOptions } from "../../api/encoding.ts";
export type { FacturXInvoice, PdfAttachment, PdfConfig, Rect, SvgConfig } from "../../api/export/vector-options.ts";
export type { PDFMetadata } from "../../api/pdf-document.ts";
export { Canvas as CanvasElement } from "../canvas.ts";
export {
  CanvasRenderingContext2D as Context2d,
  type CanvasRenderingContext2D as SKRSContext2D,
  type NodeCanvasRenderingContext2DSettings,
  type NodeCanvasRenderingContext2DSettings as ContextAttributes,
} from "./context.ts";
export { deregisterAllFonts, type RegisterFontOptions, registerFont } from "./fonts.ts";
export { FontKey, type FontVariationAxis, GlobalFonts } from "./fonts-global.ts";
export { type GifConfig, GifEncoder, type GifEncoderConfig, type GifFrameConfig } from "./gif-encoder.ts";
export {
  backends,
  LottieAnimation,
} from "./lacking.ts";
export * from "./napi.ts";
export type * from "./napi-types.ts";
// Programs read the versions of node-canvas's native libraries to learn what it was built with. We have it all.
export {
  createImageData,
  version,
  version as cairoVersion,
  version as freetypeVersion,
  version as gifVersion,
  version as jpegVersion,
  version as pangoVersion,
  version as rsvgVersion,
} from "./node-canvas.ts";
export {
  type AvifConfig,
  type ImageMetadata,
  type JpegConfig,
  type JpegConfig as JpegEncodeOptions,
  type PngConfig,
  type PngConfig as PngEncodeOptions,
  PngFilter,
} from "./options.ts";
export type { StrokeOptions } from "./path-operations.ts";
export { JPEGStream, PDFStream, PNGStream } from "./streams.ts";
export { convertSVGTextToPath, PDFDocument, SVGCanvas, type SVGCanvas as SvgCanvas } from "./vector.ts";
