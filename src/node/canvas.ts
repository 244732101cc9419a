import { BACKING } from "../api/backing.ts";
import type { ImageBitmapRenderingContext, ImageBitmapRenderingContextSettings } from "../api/bitmap-renderer.ts";
import { type CanvasType, CONTEXT, NEW_CONTEXT, Canvas as StandardCanvas } from "../api/canvas.ts";
import type { ContextAttributes } from "../api/context/settings.ts";
import { DOCUMENT } from "../api/document.ts";
import { type ImageEncodeOptions, isEmpty, OffscreenCanvasEncoding } from "../api/encoding.ts";
import { type ExportRequest, type FileType, toNamedType, toStandardType } from "../api/export/request.ts";
import type { PdfConfig, SvgConfig } from "../api/export/vector-options.ts";
import { defineInterface, INTERNAL, requireArguments, requireSlot, shadow } from "../api/webidl.ts";
import {
  CanvasRenderingContext2D,
  type NodeCanvasRenderingContext2DSettings,
  pixelFormats,
  readPixelFormat,
} from "./compat/context.ts";
import { SvgExportFlag } from "./compat/napi.ts";
import {
  type AvifConfig,
  type JpegConfig,
  napiRequest,
  nodeCanvasRequest,
  type PngConfig,
  PngFilter,
  standardRequest,
  toBufferRequest,
} from "./compat/options.ts";
import { type Callback, callBack, dataUrl, encodeLater, encodeNow, type FileBuffer } from "./compat/output.ts";
import { JPEGStream, PDFStream, PNGStream, type WebStream, webStream } from "./compat/streams.ts";

/** A quality, or the options of the format being written. */
export type EncodeConfig = number | (PngConfig & JpegConfig) | AvifConfig | PdfConfig | SvgConfig;

/** "raw" is premultiplied BGRA. Every call that takes a short name also takes a media type. */
export type OutputFormat = "png" | "jpeg" | "webp" | "avif" | "gif" | "ppm" | "pdf" | "svg" | "raw" | (string & {});

/** The standard canvas, with the Buffer and stream methods of node-canvas and @napi-rs/canvas. */
export class Canvas extends StandardCanvas {
  static readonly PNG_NO_FILTERS: number = 0;
  static readonly PNG_ALL_FILTERS: number = PngFilter.All;
  static readonly PNG_FILTER_NONE: number = PngFilter.None;
  static readonly PNG_FILTER_SUB: number = PngFilter.Sub;
  static readonly PNG_FILTER_UP: number = PngFilter.Up;
  static readonly PNG_FILTER_AVG: number = PngFilter.Avg;
  static readonly PNG_FILTER_PAETH: number = PngFilter.Paeth;
  declare readonly PNG_NO_FILTERS: number;
  declare readonly PNG_ALL_FILTERS: number;
  declare readonly PNG_FILTER_NONE: number;
  declare readonly PNG_FILTER_SUB: number;
  declare readonly PNG_FILTER_UP: number;
  declare readonly PNG_FILTER_AVG: number;
  declare readonly PNG_FILTER_PAETH: number;

  static {
    defineInterface(Canvas, "HTMLCanvasElement");
    // node-canvas has the filter constants on every canvas as well as on the class.
    Object.assign(Canvas.prototype, Canvas);
  }

  /** @napi-rs/canvas asks for SVG with an `SvgExportFlag`, and has text as outlines only if that says so. */
  constructor(width?: number, height?: number, type?: CanvasType | number) {
    const isFlag = typeof type === "number";
    super(width, height, isFlag ? "svg" : (`${type}`.toLowerCase() as CanvasType));
    if (isFlag) this[DOCUMENT].outlinesText = (type & SvgExportFlag.ConvertTextToPaths) !== 0;
  }

  /** The settings count only in the first call. */
  override getContext(type: "2d", settings?: NodeCanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  override getContext(
    type: "bitmaprenderer",
    settings?: ImageBitmapRenderingContextSettings,
  ): ImageBitmapRenderingContext | null;
  override getContext(type: "webgl" | "webgl2" | "webgpu", settings?: unknown): null;
  override getContext(type: string, settings?: NodeCanvasRenderingContext2DSettings): CanvasRenderingContext2D | null;
  override getContext(type: string, settings: unknown = undefined): object | null {
    requireArguments("getContext", arguments.length, 1);
    const format = this[CONTEXT] ? undefined : readPixelFormat(settings);
    if (!format) return super.getContext(type, settings);
    const isOpaque = format === "RGB24" || format === "RGB16_565";
    const context = super.getContext(type, isOpaque ? { ...(settings as object), alpha: false } : settings);
    const isPacked = format !== "RGBA32" && format !== "RGB24" && !this[BACKING].isVector;
    if (isPacked && this.context) pixelFormats().usePixelFormat(this, this.context, format);
    return context;
  }

  /** As in node-canvas: the 2D context, once it has been asked for. */
  get context(): CanvasRenderingContext2D | undefined {
    return (this[CONTEXT] ?? undefined) as CanvasRenderingContext2D | undefined;
  }

  set context(value: CanvasRenderingContext2D | undefined) {
    shadow(this, "context", value);
  }

  /** @internal */
  override [NEW_CONTEXT](attributes: ContextAttributes): CanvasRenderingContext2D {
    return new CanvasRenderingContext2D(INTERNAL, this, attributes);
  }

  get type(): CanvasType {
    const { fileType } = this[DOCUMENT];
    if (fileType) return fileType === "application/pdf" ? "pdf" : "svg";
    return this[BACKING].isVector ? "vector" : "image";
  }

  /** Bytes in a row of raw pixels. */
  get stride(): number {
    return this[BACKING].width * 4;
  }

  /**
   * The default type is PNG, or the format of a "pdf" or "svg" canvas. A quality is from 0 to 1 in an object, and from
   * 0 to 100 as a number.
   */
  toBuffer(type?: OutputFormat, config?: EncodeConfig): FileBuffer;
  toBuffer(callback: Callback<FileBuffer>, type?: OutputFormat, config?: Exclude<EncodeConfig, number>): void;
  toBuffer(first?: unknown, second?: unknown, third?: unknown): FileBuffer | undefined {
    const usualType = this[DOCUMENT].fileType ?? "image/png";
    const typeFor = (value: unknown = usualType): FileType => toNamedType(value);
    if (typeof first !== "function") return encodeNow(this[DOCUMENT], toBufferRequest(typeFor(first), second));
    callBack(first as Callback<FileBuffer>, () =>
      encodeLater(this[DOCUMENT], nodeCanvasRequest(typeFor(second), third)),
    );
  }

  /** A quality is from 0 to 1. As the standard says, a type that cannot be written gives PNG. */
  override toDataURL(type?: string, quality?: unknown): string;
  override toDataURL(callback: Callback<string>): void;
  override toDataURL(type: string, callback: Callback<string>): void;
  override toDataURL(type: string, config: EncodeConfig | undefined, callback: Callback<string>): void;
  override toDataURL(...values: unknown[]): string | undefined {
    requireSlot(this[BACKING]);
    const callback = values.find((value) => typeof value === "function") as Callback<string> | undefined;
    const [type, config] = values.filter((value) => value !== callback || value === undefined);
    if (callback) {
      callBack(callback, () =>
        dataUrlLater(this, nodeCanvasRequest(toStandardType(this[BACKING].isVector, type), config)),
      );
      return;
    }
    const request = standardRequest(toStandardType(this[BACKING].isVector, type), config);
    return isEmpty(this[BACKING]) ? "data:," : dataUrl(request, encodeNow(this[DOCUMENT], request));
  }

  /** A quality is from 0 to 1. */
  async toDataURLAsync(type?: string, quality?: unknown): Promise<string> {
    return dataUrlLater(this, standardRequest(toStandardType(this[BACKING].isVector, type), quality));
  }

  /** A quality is from 0 to 100. */
  async encode(format?: OutputFormat, config?: EncodeConfig): Promise<FileBuffer> {
    return encodeLater(this[DOCUMENT], napiRequest(toNamedType(format), config));
  }

  encodeSync(format?: OutputFormat, config?: EncodeConfig): FileBuffer {
    return encodeNow(this[DOCUMENT], napiRequest(toNamedType(format), config));
  }

  encodeStream(format?: OutputFormat, config?: EncodeConfig): WebStream {
    return webStream(encodeLater(this[DOCUMENT], napiRequest(toNamedType(format), config)));
  }

  createPNGStream(config?: PngConfig): PNGStream {
    return new PNGStream(this, config);
  }

  createJPEGStream(config?: JpegConfig): JPEGStream {
    return new JPEGStream(this, config);
  }

  createPDFStream(config?: PdfConfig): PDFStream {
    return new PDFStream(this, config);
  }

  /** As in @napi-rs/canvas: the SVG file. */
  getContent(): FileBuffer {
    return this.toBuffer("svg");
  }

  /** @deprecated node-canvas's older name for `createPNGStream`. */
  pngStream(config?: PngConfig): PNGStream {
    return this.createPNGStream(config);
  }

  /** @deprecated node-canvas's older name for `createJPEGStream`. */
  jpegStream(config?: JpegConfig): JPEGStream {
    return this.createJPEGStream(config);
  }

  /** @deprecated node-canvas's older name for `createPDFStream`. */
  pdfStream(...config: Parameters<Canvas["createPDFStream"]>): ReturnType<Canvas["createPDFStream"]> {
    return this.createPDFStream(...config);
  }

  /** A copy of the pixels, as premultiplied RGBA. */
  data(): FileBuffer {
    return encodeNow(this[DOCUMENT], { type: "raw", options: { order: "rgba", alpha: "premultiplied" } });
  }

  /** A quality is from 0 to 1. */
  convertToBlob(options?: ImageEncodeOptions): Promise<Blob> {
    return OffscreenCanvasEncoding.prototype.convertToBlob.call(this, options);
  }

  /** As in canvas-renderer: `keywords` are written as PNG text. */
  toPng(keywords?: Record<string, string>): FileBuffer {
    return encodeNow(this[DOCUMENT], standardRequest("image/png", { keywords }));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[Canvas ${this.width}x${this.height}]`;
  }
}

async function dataUrlLater(canvas: Canvas, request: ExportRequest): Promise<string> {
  return isEmpty(canvas[BACKING]) ? "data:," : dataUrl(request, await encodeLater(canvas[DOCUMENT], request));
}

export function createCanvas(width?: number, height?: number, type?: CanvasType | number): Canvas {
  return new Canvas(width, height, type);
}
