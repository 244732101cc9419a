import type { Paper } from "../vector/pdf/document.ts";
import { BACKING } from "./backing.ts";
import type { Canvas } from "./canvas.ts";
import { Document } from "./document.ts";
import type { VectorRequest } from "./export/request.ts";
import { readRequest } from "./export/translate.ts";
import type { PdfConfig, Rect } from "./export/vector-options.ts";
import { checkDensity, Options } from "./options.ts";
import { domError } from "./webidl.ts";

const POINTS_PER_INCH = 72;

export interface PDFMetadata extends PdfConfig {
  /** `density`, in pixels per inch. */
  rasterDPI?: number;
  /** `quality`, from 0 to 100. Above that, pixels are stored without loss. */
  encodingQuality?: number;
}

function toPdfRequest(metadata: unknown): VectorRequest {
  const given = new Options(metadata, "a PDFDocument");
  const [dpi, percent] = [given.value("rasterDPI"), given.number("encodingQuality", 0)];
  const density = dpi === undefined ? undefined : checkDensity(dpi, "rasterDPI") / POINTS_PER_INCH;
  const fallback = percent !== undefined && percent <= 100 ? percent / 100 : undefined;
  const request = readRequest("application/pdf", given, { fallback }) as VectorRequest;
  return { ...request, density: request.density ?? density };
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
  readonly #request: VectorRequest;
  readonly #document: Document;
  #ending: Uint8Array<ArrayBuffer> | null = null;

  constructor(metadata?: PDFMetadata | null) {
    this.#request = toPdfRequest(metadata);
    this.#document = new Document(null, this.#request);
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
    const context = canvas.getContext("2d") as Context;
    this.#document.beginPage(canvas[BACKING], paper);
    return context;
  }

  /** Its context can still draw on it until `close`, as for "Page 1 of 9". */
  endPage(): void {
    this.#document.endPage();
  }

  /** Hands over the bytes that are finished, for a long document to be streamed. `close` then gives only the rest. */
  flush(): Bytes {
    return this.toBytes(this.#ending ? new Uint8Array() : this.#document.flush());
  }

  /** Ends any page that is open, and returns the file. */
  close(): Bytes {
    this.#ending ??= this.#document.close();
    return this.toBytes(this.#ending);
  }
}
