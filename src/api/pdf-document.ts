import { concat } from "../codecs/bytes.ts";
import type { VectorOptions } from "../vector/options.ts";
import type { Paper } from "../vector/pdf/document.ts";
import { BACKING, type Backing } from "./backing.ts";
import type { Canvas } from "./canvas.ts";
import { checkDensity, type PdfConfig, pdfWriting, toVectorOptions } from "./vector-files.ts";
import { domError, isObject } from "./webidl.ts";

const POINTS_PER_INCH = 72;

export interface PDFMetadata extends PdfConfig {
  /** `density`, in pixels per inch. */
  rasterDPI?: number;
  /** `quality`, from 0 to 100. Above that, pixels are stored without loss. */
  encodingQuality?: number;
  /** Follows PDF/A-2b. */
  pdfa?: boolean;
}

export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function toOptions(value: unknown): VectorOptions {
  const options = toVectorOptions(value);
  const { rasterDPI, encodingQuality = NaN, pdfa }: PDFMetadata = isObject(value) ? value : {};
  const density = rasterDPI === undefined ? undefined : checkDensity(rasterDPI, "rasterDPI") / POINTS_PER_INCH;
  const quality = encodingQuality >= 0 && encodingQuality <= 100 ? encodingQuality / 100 : undefined;
  return { ...options, density: options.density ?? density, quality: options.quality ?? quality, pdfa: Boolean(pdfa) };
}

function toPaper(width: number, height: number, rect: Rect | null | undefined): Paper {
  const area = rect
    ? { x: +rect.left, y: +rect.top, width: rect.right - rect.left, height: rect.bottom - rect.top }
    : undefined;
  for (const [what, size] of [
    ["A page", { width, height }],
    ["A page's rectangle", area],
  ] as const) {
    if (!size || (size.width > 0 && size.height > 0 && size.width + size.height < Infinity)) continue;
    throw new RangeError(`${what} cannot be ${size.width}×${size.height} points`);
  }
  return { width, height, area };
}

/** @napi-rs/canvas's document, apart from the kinds of context and of bytes, which each entry has its own of. */
export abstract class PagedDocument<Context, Bytes> {
  readonly #options: VectorOptions;
  readonly #writer = new (pdfWriting().PdfWriter)();
  #page: { readonly backing: Backing; readonly paper: Paper } | null = null;
  #ending: Uint8Array<ArrayBuffer> | null = null;

  constructor(metadata?: PDFMetadata | null) {
    this.#options = toOptions(metadata);
  }

  /** @internal */
  protected abstract newCanvas(width: number, height: number): Canvas;
  /** @internal */
  protected abstract toBytes(bytes: Uint8Array<ArrayBuffer>): Bytes;

  /** Ends any page that is open. Sizes are in points. With `rect`, the context starts at its corner and is cut to it. */
  beginPage(width: number, height: number, rect?: Rect | null): Context {
    const paper = toPaper(+width, +height, rect);
    if (this.#ending) throw domError("InvalidStateError", "Cannot begin a page in a PDFDocument that is closed");
    const size = paper.area ?? paper;
    const canvas = this.newCanvas(Math.ceil(size.width), Math.ceil(size.height));
    this.endPage();
    this.#page = { backing: canvas[BACKING], paper };
    return canvas.getContext("2d") as Context;
  }

  /** Writes the page, and keeps nothing of it but its bytes. */
  endPage(): void {
    if (this.#page) this.#writer.addPage(this.#page.backing.drawing("end a page"), this.#options, this.#page.paper);
    this.#page = null;
  }

  /** Hands over the bytes that are finished, for a long document to be streamed. `close` then gives only the rest. */
  flush(): Bytes {
    return this.toBytes(concat(this.#ending ? [] : this.#writer.take()));
  }

  /** Ends any page that is open, and returns the file. */
  close(): Bytes {
    this.endPage();
    this.#ending ??= concat(this.#writer.finish(this.#options));
    return this.toBytes(this.#ending);
  }
}
