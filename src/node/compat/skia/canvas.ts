import { writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import type { RequestOptions } from "node:https";
import { BACKING, type Backing } from "../../../api/backing.ts";
import { Canvas as StandardCanvas } from "../../../api/canvas.ts";
import { CORE } from "../../../api/context/core.ts";
import { type CanvasRenderingContext2DSettings, toContextAttributes } from "../../../api/context/settings.ts";
import { toQuality } from "../../../api/encoding.ts";
import type { ImageLocation } from "../../../api/image.ts";
import { PICTURE } from "../../../api/image-source.ts";
import { defineInterface, INTERNAL, isObject } from "../../../api/webidl.ts";
import type { Picture } from "../../../list/picture.ts";
import { unsupported } from "../lacking.ts";
import { CanvasRenderingContext2D } from "./context.ts";
import { loadImage } from "./images.ts";
import { type ExportFormat, type ExportOptions, type SaveOptions, toExport, toFiles } from "./options.ts";
import { toUrl, writeLater, writeNow } from "./output.ts";

export interface CanvasOptions {
  /** Only false is supported. */
  gpu?: boolean;
  /** These two are ignored: text has exact coverage. */
  textContrast?: number;
  textGamma?: number;
}

const PAGES = Symbol("pages");

/** Each page is a vector canvas of its own. The last is the current one, and only it can lack a context. */
interface Page {
  readonly canvas: StandardCanvas;
  context?: CanvasRenderingContext2D;
}

const currentPage = (canvas: Canvas): Page => canvas[PAGES][canvas[PAGES].length - 1];
const backingsOf = (canvas: Canvas): Backing[] => canvas[PAGES].map((page) => page.canvas[BACKING]);

function resize(canvas: Canvas, side: "width" | "height", value: number): void {
  const page = currentPage(canvas);
  page.canvas[side] = value;
  page.context?.[CORE].resetState();
}

/** skia-canvas's canvas: pages that keep their commands, and are drawn when they are exported. */
export class Canvas {
  static {
    defineInterface(Canvas, "HTMLCanvasElement");
    // A program that copies a canvas's members must not start six exports.
    for (const format of ["png", "jpg", "webp", "raw", "pdf", "svg"]) {
      Object.defineProperty(Canvas.prototype, format, {
        get(this: Canvas): Promise<Buffer> {
          return this.toBuffer(format);
        },
        configurable: true,
      });
    }
  }

  /** Each of these is `toBuffer` in that format. */
  declare readonly png: Promise<Buffer>;
  declare readonly jpg: Promise<Buffer>;
  declare readonly webp: Promise<Buffer>;
  declare readonly raw: Promise<Buffer>;
  declare readonly pdf: Promise<Buffer>;
  declare readonly svg: Promise<Buffer>;

  /** @internal */
  readonly [PAGES]: Page[];

  constructor(width?: number, height?: number, options?: CanvasOptions) {
    this.gpu = options?.gpu ?? false;
    this[PAGES] = [{ canvas: new StandardCanvas(width, height, "vector") }];
  }

  /** Of the current page. Setting either side clears that page and resets its context. */
  get width(): number {
    return currentPage(this).canvas.width;
  }

  set width(value: number) {
    resize(this, "width", value);
  }

  get height(): number {
    return currentPage(this).canvas.height;
  }

  set height(value: number) {
    resize(this, "height", value);
  }

  get gpu(): boolean {
    return false;
  }

  set gpu(value: boolean) {
    if (value) throw unsupported("Drawing on the GPU");
  }

  get engine(): { renderer: "CPU"; api: null; device: string } {
    return { renderer: "CPU", api: null, device: "exact-canvas" };
  }

  get pages(): CanvasRenderingContext2D[] {
    return this[PAGES].flatMap(({ context }) => context ?? []);
  }

  /** The current page's context. The settings count only in the first call. */
  getContext(type: "2d", settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  getContext(type?: string, settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D | null;
  getContext(type?: string, settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D | null {
    if (`${type}` !== "2d") return null;
    const page = currentPage(this);
    page.context ??= new CanvasRenderingContext2D(INTERNAL, this, page.canvas[BACKING], toContextAttributes(settings));
    return page.context;
  }

  /** By default it has the current page's size and the first page's settings. Earlier pages can still be drawn on. */
  newPage(settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  newPage(width?: number, height?: number, settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  newPage(...values: unknown[]): CanvasRenderingContext2D {
    const [width = this.width, height = this.height] = values.map((value) => (isObject(value) ? undefined : value));
    const pages = this[PAGES];
    const attributes = toContextAttributes({ ...pages[0].context?.[CORE].attributes, ...values.find(isObject) });
    const canvas = new StandardCanvas(width as number, height as number, "vector");
    const context = new CanvasRenderingContext2D(INTERNAL, this, canvas[BACKING], attributes);
    if (!pages[0].context) pages.pop();
    pages.push({ canvas, context });
    return context;
  }

  async toBuffer(format?: ExportFormat, options?: ExportOptions): Promise<Buffer> {
    return writeLater(backingsOf(this), toExport(format, options));
  }

  toBufferSync(format?: ExportFormat, options?: ExportOptions): Buffer {
    return writeNow(backingsOf(this), toExport(format, options));
  }

  async toURL(format?: ExportFormat, options?: ExportOptions): Promise<string> {
    const settings = toExport(format, options);
    return toUrl(settings, await writeLater(backingsOf(this), settings));
  }

  toURLSync(format?: ExportFormat, options?: ExportOptions): string {
    const settings = toExport(format, options);
    return toUrl(settings, writeNow(backingsOf(this), settings));
  }

  /** As in a browser, a quality out of range is ignored, and a canvas with no pixels gives "data:,". */
  toDataURL(format?: ExportFormat, quality?: number): string {
    if (this.width === 0 || this.height === 0) return "data:,";
    return this.toURLSync(format ?? undefined, isObject(quality) ? quality : { quality: toQuality(quality) });
  }

  /** With `{}` in its name, writes a numbered file for each page. */
  async toFile(file: string | URL, options?: SaveOptions): Promise<void> {
    const pages = backingsOf(this);
    const files = toFiles(file, options, pages.length);
    const contents = await Promise.all(files.map(([, settings]) => writeLater(pages, settings)));
    for (const [i, [path]] of files.entries()) await writeFile(path, contents[i]);
  }

  toFileSync(file: string | URL, options?: SaveOptions): void {
    const pages = backingsOf(this);
    for (const [path, settings] of toFiles(file, options, pages.length)) writeFileSync(path, writeNow(pages, settings));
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

  toSharp(_options?: object): never {
    throw unsupported("toSharp");
  }

  /** Lets go of what every page holds. Nothing needs this: a canvas is ordinary memory. */
  dispose(): void {
    for (const backing of backingsOf(this)) backing.clear();
    for (const context of this.pages) context[CORE].resetState();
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
  [PICTURE](target?: Backing): Picture {
    return currentPage(this).canvas[PICTURE](target);
  }
}

/** A canvas of the image's size, with the image on it. */
export async function loadCanvas(
  source: ImageLocation,
  options?: RequestOptions & CanvasRenderingContext2DSettings & CanvasOptions,
): Promise<Canvas> {
  const image = await loadImage(source, options);
  const canvas = new Canvas(image.width, image.height, options);
  canvas.getContext("2d", options).drawImage(image, 0, 0);
  return canvas;
}
