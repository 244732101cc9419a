import type { ReadableStream } from "node:stream/web";
import { BACKING } from "../api/backing.ts";
import type { ImageBitmapRenderingContext, ImageBitmapRenderingContextSettings } from "../api/bitmap-renderer.ts";
import { CONTEXT, NEW_CONTEXT, Canvas as StandardCanvas } from "../api/canvas.ts";
import type { ContextAttributes } from "../api/context/settings.ts";
import { type ImageEncodeOptions, isEmpty, OffscreenCanvasEncoding, toEncodedType } from "../api/encoding.ts";
import { defineInterface, INTERNAL, requireArguments, requireSlot, shadow } from "../api/webidl.ts";
import {
  CanvasRenderingContext2D,
  type NodeCanvasRenderingContext2DSettings,
  toStandardSettings,
} from "./compat/context.ts";
import {
  type AvifConfig,
  type JpegConfig,
  napiOutput,
  nodeCanvasOutput,
  type Output,
  type PngConfig,
  PngFilter,
  standardOutput,
  toBufferOutput,
  toOutputType,
  unsupportedOutput,
} from "./compat/options.ts";
import { type Callback, callBack, dataUrl, encodeLater, encodeNow, rawPixels } from "./compat/output.ts";
import { JPEGStream, PNGStream, webStream } from "./compat/streams.ts";

/** A quality, or the options of the format being written. */
export type EncodeConfig = number | (PngConfig & JpegConfig) | AvifConfig;

/** "raw" is premultiplied BGRA. Every call that takes a short name also takes a media type. */
export type OutputFormat = "png" | "jpeg" | "webp" | "avif" | "gif" | "ppm" | "raw" | (string & {});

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

  /** Asking for a PDF or SVG canvas is an error. @napi-rs/canvas asks for SVG with a number. */
  constructor(width?: number, height?: number, type?: "image" | "vector" | "pdf" | "svg" | number) {
    const kind = typeof type === "number" ? "SVG" : `${type}`.toUpperCase();
    if (kind === "PDF" || kind === "SVG") throw unsupportedOutput(kind);
    super(width, height, kind === "VECTOR" ? "vector" : "image");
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
    return super.getContext(type, toStandardSettings(settings));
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

  get type(): "image" | "vector" {
    return this[BACKING].isVector ? "vector" : "image";
  }

  /** Bytes in a row of raw pixels. */
  get stride(): number {
    return this[BACKING].width * 4;
  }

  /** A quality is from 0 to 1 in an object, and from 0 to 100 as a number. */
  toBuffer(type?: OutputFormat, config?: EncodeConfig): Buffer;
  toBuffer(callback: Callback<Buffer>, type?: OutputFormat, config?: PngConfig & JpegConfig): void;
  toBuffer(first?: unknown, second?: unknown, third?: unknown): Buffer | undefined {
    if (typeof first !== "function") return encodeNow(this[BACKING], toBufferOutput(toOutputType(first), second));
    callBack(first as Callback<Buffer>, () =>
      encodeLater(this[BACKING], nodeCanvasOutput(toOutputType(second), third)),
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
      callBack(callback, () => dataUrlLater(this, nodeCanvasOutput(toEncodedType(type), config)));
      return;
    }
    const output = standardOutput(toEncodedType(type), config);
    return isEmpty(this[BACKING]) ? "data:," : dataUrl(output, encodeNow(this[BACKING], output));
  }

  /** A quality is from 0 to 1. */
  async toDataURLAsync(type?: string, quality?: unknown): Promise<string> {
    return dataUrlLater(this, standardOutput(toEncodedType(type), quality));
  }

  /** A quality is from 0 to 100. */
  async encode(format?: OutputFormat, config?: EncodeConfig): Promise<Buffer> {
    return encodeLater(this[BACKING], napiOutput(toOutputType(format), config));
  }

  encodeSync(format?: OutputFormat, config?: EncodeConfig): Buffer {
    return encodeNow(this[BACKING], napiOutput(toOutputType(format), config));
  }

  encodeStream(format?: OutputFormat, config?: EncodeConfig): ReadableStream<Buffer> {
    return webStream(encodeLater(this[BACKING], napiOutput(toOutputType(format), config)));
  }

  createPNGStream(config?: PngConfig): PNGStream {
    return new PNGStream(this, config);
  }

  createJPEGStream(config?: JpegConfig): JPEGStream {
    return new JPEGStream(this, config);
  }

  createPDFStream(_config?: object): never {
    throw unsupportedOutput("PDF");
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
  data(): Buffer {
    return rawPixels(this[BACKING], "rgba");
  }

  /** A quality is from 0 to 1. */
  convertToBlob(options?: ImageEncodeOptions): Promise<Blob> {
    return OffscreenCanvasEncoding.prototype.convertToBlob.call(this, options);
  }

  /** As in canvas-renderer: `keywords` are written as PNG text. */
  toPng(keywords?: Record<string, string>): Buffer {
    return encodeNow(this[BACKING], standardOutput("image/png", { keywords }));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[Canvas ${this.width}x${this.height}]`;
  }
}

async function dataUrlLater(canvas: Canvas, output: Output): Promise<string> {
  return isEmpty(canvas[BACKING]) ? "data:," : dataUrl(output, await encodeLater(canvas[BACKING], output));
}

export function createCanvas(
  width?: number,
  height?: number,
  type?: "image" | "vector" | "pdf" | "svg" | number,
): Canvas {
  return new Canvas(width, height, type);
}
