import { writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import type { RequestOptions } from "node:https";
import { availableParallelism } from "node:os";
import type { Backing } from "../../../api/backing.ts";
import { CORE } from "../../../api/context/core.ts";
import { type CanvasRenderingContext2DSettings, SETTINGS, toContextAttributes } from "../../../api/context/settings.ts";
import { DOCUMENT, Document } from "../../../api/document.ts";
import type { ImageLocation } from "../../../api/image.ts";
import { PICTURE } from "../../../api/image-source.ts";
import { Options } from "../../../api/options.ts";
import { defineInterface, INTERNAL, isObject } from "../../../api/webidl.ts";
import type { Picture } from "../../../list/picture.ts";
import { unsupported } from "../lacking.ts";
import { dataUrl, encodeLater, encodeNow, type FileBuffer } from "../output.ts";
import { CanvasRenderingContext2D } from "./context.ts";
import { loadImage } from "./images.ts";
import {
  type ExportFormat,
  type ExportOptions,
  type RenderOptions,
  type SaveOptions,
  toFiles,
  toSkiaRequest,
} from "./options.ts";
import { Page, type Size } from "./page.ts";
import { type Sharp, toSharp } from "./sharp.ts";

export interface CanvasOptions {
  /** Only false is supported. */
  gpu?: boolean;
  /** These two are ignored: text has exact coverage. */
  textContrast?: number;
  textGamma?: number;
}

/** The slot for the pages' contexts, in their order. A first page has none until it is asked for. */
const CONTEXTS = Symbol("contexts");

const TEXT_OPTIONS = Symbol("text options");

export interface EngineDetails {
  renderer: "CPU";
  api: null;
  device: string;
  driver: string;
  msaa: number[];
  threads: number;
  error: null;
  textContrast: number;
  textGamma: number;
}

/** A side need not be whole. */
function toSide(value: unknown, fallback: number): number {
  const side = +(value as number);
  return side >= 0 && side < Infinity ? side + 0 : fallback;
}

const toSize = (width: unknown, height: unknown): Size => [toSide(width, 300), toSide(height, 150)];

const sizeOf = (canvas: Canvas, page?: number): Size => (canvas[DOCUMENT].page(page) as Page).size;

function resize(canvas: Canvas, width: number, height: number): void {
  canvas[DOCUMENT].page().resize(width, height);
  canvas[CONTEXTS].at(-1)?.[CORE].resetState();
}

/** skia-canvas's canvas: pages that keep their commands, and are drawn when they are exported. */
export class Canvas {
  static {
    defineInterface(Canvas, "HTMLCanvasElement");
    // A program that copies a canvas's members must not start six exports.
    for (const format of ["png", "jpg", "webp", "raw", "pdf", "svg"]) {
      Object.defineProperty(Canvas.prototype, format, {
        get(this: Canvas): Promise<FileBuffer> {
          return this.toBuffer(format);
        },
        configurable: true,
      });
    }
  }

  /** Each of these is `toBuffer` in that format. */
  declare readonly png: Promise<FileBuffer>;
  declare readonly jpg: Promise<FileBuffer>;
  declare readonly webp: Promise<FileBuffer>;
  declare readonly raw: Promise<FileBuffer>;
  declare readonly pdf: Promise<FileBuffer>;
  declare readonly svg: Promise<FileBuffer>;

  /** @internal */
  readonly [DOCUMENT]: Document;
  /** @internal */
  readonly [CONTEXTS]: CanvasRenderingContext2D[] = [];
  /** @internal */
  readonly [TEXT_OPTIONS]: Pick<EngineDetails, "textContrast" | "textGamma">;

  constructor(width?: number, height?: number, options?: CanvasOptions) {
    const given = new Options(options, "a Canvas", true);
    this.gpu = given.flag("gpu") ?? false;
    this[TEXT_OPTIONS] = {
      textContrast: given.number("textContrast", 0, 1) ?? 0,
      textGamma: given.number("textGamma", 0) ?? 1.4,
    };
    given.finish();
    this[DOCUMENT] = new Document(new Page(toSize(width, height)));
    this[DOCUMENT].keepsEveryPage = true;
  }

  /** Of the current page. Setting either side clears that page and resets its context. */
  get width(): number {
    return sizeOf(this)[0];
  }

  set width(value: number) {
    resize(this, ...toSize(value, this.height));
  }

  get height(): number {
    return sizeOf(this)[1];
  }

  set height(value: number) {
    resize(this, ...toSize(this.width, value));
  }

  get gpu(): boolean {
    return false;
  }

  set gpu(value: boolean) {
    if (value) throw unsupported("Drawing on the GPU");
  }

  get engine(): EngineDetails {
    const device = { renderer: "CPU", api: null, device: "exact-canvas", driver: "N/A", error: null } as const;
    return { ...device, msaa: [0], threads: availableParallelism(), ...this[TEXT_OPTIONS] };
  }

  get pages(): CanvasRenderingContext2D[] {
    return [...this[CONTEXTS]];
  }

  /** The current page's context. The settings count only in the first call. */
  getContext(type: "2d", settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  getContext(type?: string, settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D | null;
  getContext(type?: string, settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D | null {
    if (`${type}` !== "2d") return null;
    const contexts = this[CONTEXTS];
    contexts[0] ??= new CanvasRenderingContext2D(
      INTERNAL,
      this,
      this[DOCUMENT].page() as Page,
      toContextAttributes(settings),
    );
    return contexts[contexts.length - 1];
  }

  /** Without both sides it has the current page's size, and by default the first page's settings. Earlier pages can still be drawn on. */
  newPage(settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  newPage(width?: number, height?: number, settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  newPage(...values: unknown[]): CanvasRenderingContext2D {
    const sides = values.filter((value) => !isObject(value));
    const isSized = sides.length > 1 && (sides[0] ?? sides[1]) !== undefined;
    const contexts = this[CONTEXTS];
    const attributes = toContextAttributes({ ...contexts[0]?.[CORE].attributes, ...values.find(isObject) });
    const page = new Page(isSized ? toSize(sides[0], sides[1]) : sizeOf(this));
    const context = new CanvasRenderingContext2D(INTERNAL, this, page, attributes);
    if (contexts.length === 0) this[DOCUMENT].dropPage();
    this[DOCUMENT].beginPage(page);
    contexts.push(context);
    return context;
  }

  async toBuffer(format?: ExportFormat, options?: ExportOptions): Promise<FileBuffer> {
    return encodeLater(this[DOCUMENT], toSkiaRequest(format, options));
  }

  toBufferSync(format?: ExportFormat, options?: ExportOptions): FileBuffer {
    return encodeNow(this[DOCUMENT], toSkiaRequest(format, options));
  }

  async toURL(format?: ExportFormat, options?: ExportOptions): Promise<string> {
    const request = toSkiaRequest(format, options);
    return dataUrl(request, await encodeLater(this[DOCUMENT], request));
  }

  toURLSync(format?: ExportFormat, options?: ExportOptions): string {
    const request = toSkiaRequest(format, options);
    return dataUrl(request, encodeNow(this[DOCUMENT], request));
  }

  /** As in a browser, a quality out of range is ignored, and a canvas with no pixels gives "data:,". */
  toDataURL(format?: ExportFormat, quality?: number): string {
    if (this.width === 0 || this.height === 0) return "data:,";
    const options = isObject(quality)
      ? quality
      : { quality: new Options({ quality }, "toDataURL").number("quality", 0, 1) };
    return this.toURLSync(format ?? undefined, options);
  }

  /** With `{}` in its name, writes a numbered file for each page. */
  async toFile(file: string | URL, options?: SaveOptions): Promise<void> {
    const document = this[DOCUMENT];
    const files = toFiles(file, options, document.pageCount);
    const contents = await Promise.all(files.map(([, request]) => encodeLater(document, request)));
    for (const [i, [path]] of files.entries()) await writeFile(path, contents[i]);
  }

  toFileSync(file: string | URL, options?: SaveOptions): void {
    const document = this[DOCUMENT];
    for (const [path, request] of toFiles(file, options, document.pageCount))
      writeFileSync(path, encodeNow(document, request));
  }

  /** @deprecated An older name for `toFile`. */
  saveAs(file: string | URL, options?: SaveOptions): Promise<void> {
    return this.toFile(file, options);
  }

  /** @deprecated An older name for `toFileSync`. */
  saveAsSync(file: string | URL, options?: SaveOptions): void {
    this.toFileSync(file, options);
  }

  /** @deprecated An older name for `toURLSync`. */
  toDataURLSync(format?: ExportFormat, options?: ExportOptions): string {
    return this.toURLSync(format, options);
  }

  /** Needs the package sharp. */
  toSharp(options?: RenderOptions): Sharp {
    const { page, density = 1 } = toSkiaRequest("raw", options);
    const pixels = this.toBufferSync("raw", { ...options, colorType: "rgba", premultiplied: false });
    const [across, down] = sizeOf(this, page);
    const round =
      Number.isInteger(across) && Number.isInteger(down) ? Math.round : (side: number) => Math.floor(side + 1e-9);
    const width = Math.max(round(across * density), 1);
    return toSharp(pixels, width, pixels.length / 4 / width, density);
  }

  /** Lets go of what every page holds. Nothing needs this: a canvas is ordinary memory. */
  dispose(): void {
    for (const { [CORE]: core } of this[CONTEXTS]) {
      core.backing.clear();
      core.resetState();
    }
  }

  async release(): Promise<void> {
    this.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.release();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Canvas { width: ${this.width}, height: ${this.height}, pages: ${this[CONTEXTS].length} }`;
  }

  /** @internal */
  [PICTURE](target?: Backing): Picture {
    return this[DOCUMENT].page().picture(target);
  }
}

/** A canvas of the image's size, with the image on it. */
export async function loadCanvas(
  source: ImageLocation,
  options?: RequestOptions & CanvasRenderingContext2DSettings & CanvasOptions,
): Promise<Canvas> {
  const only = (names: string[]): object =>
    Object.fromEntries(Object.entries(options ?? {}).filter(([name]) => names.includes(name)));
  const image = await loadImage(source, options);
  const canvas = new Canvas(image.width, image.height, only(["gpu", "textContrast", "textGamma"]));
  canvas.getContext("2d", only(SETTINGS)).drawImage(image, 0, 0);
  return canvas;
}
