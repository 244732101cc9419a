import type { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { BACKING } from "../api/backing.ts";
import { Canvas as StandardCanvas } from "../api/canvas.ts";
import { isEmpty, toEncodedType } from "../api/encoding.ts";
import { defineInterface } from "../api/webidl.ts";
import { once } from "../support/once.ts";
import {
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

const streams = once(() => require("./compat/streams.ts") as typeof import("./compat/streams.ts"));

/** A quality, or the options of the format being written. */
export type EncodeConfig = number | (PngConfig & JpegConfig);

/** "raw" is premultiplied BGRA. Every call that takes a short name also takes a media type. */
export type OutputFormat = "png" | "jpeg" | "webp" | "ppm" | "raw" | (string & {});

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

  /** Asking for a PDF or SVG canvas is an error. @napi-rs/canvas asks for SVG with a number. */
  constructor(width?: number, height?: number, type?: "image" | "pdf" | "svg" | number) {
    if (type === "pdf") throw unsupportedOutput("PDF");
    if (type === "svg" || typeof type === "number") throw unsupportedOutput("SVG");
    super(width, height);
  }

  get type(): "image" {
    return "image";
  }

  /** Bytes in a row of raw pixels. */
  get stride(): number {
    return this.width * 4;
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
    if (/^image\/(avif|gif)$/i.test(`${type}`)) toOutputType(type);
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
    return streams().webStream(encodeLater(this[BACKING], napiOutput(toOutputType(format), config)));
  }

  createPNGStream(config?: PngConfig): Readable {
    return streams().nodeStream(encodeLater(this[BACKING], nodeCanvasOutput("image/png", config)));
  }

  createJPEGStream(config?: JpegConfig): Readable {
    return streams().nodeStream(encodeLater(this[BACKING], nodeCanvasOutput("image/jpeg", config)));
  }

  createPDFStream(_config?: object): never {
    throw unsupportedOutput("PDF");
  }

  /** A copy of the pixels, as premultiplied RGBA. */
  data(): Buffer {
    return rawPixels(this[BACKING], "rgba");
  }
}

async function dataUrlLater(canvas: Canvas, output: Output): Promise<string> {
  return isEmpty(canvas[BACKING]) ? "data:," : dataUrl(output, await encodeLater(canvas[BACKING], output));
}

defineInterface(Canvas, "HTMLCanvasElement");
// node-canvas has the filter constants on every canvas as well as on the class.
Object.assign(Canvas.prototype, Canvas);

export function createCanvas(width?: number, height?: number, type?: "image" | "pdf" | "svg" | number): Canvas {
  return new Canvas(width, height, type);
}
