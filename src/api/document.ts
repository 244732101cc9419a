import type { Drawing } from "../list/picture.ts";
import type { Errand } from "../support/errand.ts";
import { once } from "../support/once.ts";
import type { Page, Paper } from "../vector/pdf/document.ts";
import type { Backing } from "./backing.ts";
import type { ImageRequest, RawRequest, VectorRequest, VectorType } from "./export/request.ts";
import type { StartedPdf } from "./export/vector-files.ts";
import { warnOnce } from "./options.ts";

/** The slot in which a canvas keeps its Document. */
export const DOCUMENT = Symbol("document");

export const vectorFiles = once(() => require("./export/vector-files.ts") as typeof import("./export/vector-files.ts"));

/** Ended pages wait as commands up to these limits. Past them, the oldest are written as PDF and let go. */
const MOST_WAITING_PAGES = 32;
const MOST_WAITING_BYTES = 2 ** 25;
/** With its options known, a page waits only in case it is drawn on again, and is written faster while it is fresh. */
const MOST_WAITING_PAGES_WITH_OPTIONS = 4;

const PLAIN_PDF: VectorRequest = { type: "application/pdf", options: {} };

interface HeldPage {
  /** A backing while the page has a context of its own, which can go on drawing. */
  readonly content: Backing | Drawing;
  readonly paper?: Paper | undefined;
}

const pageOf = ({ content, paper }: HeldPage): Page => ({
  drawing: "kind" in content ? content : content.drawing("end a page"),
  paper,
});

/** `page` counts from 1, or back from the last if it is negative. */
export function pageIndex(page: number, pageCount: number): number {
  if (Number.isInteger(page) && page !== 0 && Math.abs(page) <= pageCount)
    return page < 0 ? pageCount + page : page - 1;
  throw new RangeError(`There is no page ${page}: the canvas has ${pageCount}`);
}

/** The pages of a canvas or a PDF. In order, they are those that are written, those that wait, and the open one. */
export class Document {
  /** The file that a canvas of the type "pdf" or "svg" stands for. */
  fileType: VectorType | null = null;
  /** Whether its SVG has text as outlines, unless the request says otherwise. */
  outlinesText = true;
  /** Writes the pixels of a canvas that has one of node-canvas's formats of fewer bits. */
  ownFile: ((request: ImageRequest | RawRequest) => Uint8Array<ArrayBuffer>) | null = null;
  /** Whether every page stays as commands, however many there are. */
  keepsEveryPage = false;
  /** The size of a turned page, while the open one has another. */
  usualSize: readonly [width: number, height: number] | null = null;
  /** For the pages that are written before a file is asked for. */
  request: VectorRequest;
  private written: StartedPdf | null = null;
  private writtenCount = 0;
  /** Written pages that have been drawn on since, by index. */
  private readonly revised = new Map<number, HeldPage>();
  private readonly waiting: HeldPage[] = [];
  private open: (HeldPage & { readonly content: Backing }) | null;

  constructor(first: Backing | null, request = PLAIN_PDF) {
    this.open = first && { content: first };
    this.request = request;
  }

  get pageCount(): number {
    return this.writtenCount + this.waiting.length + (this.open ? 1 : 0);
  }

  /** By default the open one. Any other must have its own backing, in a document that keeps every page. */
  page(number = -1): Backing {
    return (this.waiting[pageIndex(number, this.pageCount) - this.writtenCount] ?? this.open).content as Backing;
  }

  /** Ends any page that is open. */
  beginPage(content: Backing, paper?: Paper): void {
    this.endPage();
    this.open = { content, paper };
  }

  endPage(): void {
    if (!this.open) return;
    if (!this.keepsEveryPage) this.open.content.checkFinished("end a page");
    this.makeRoom();
    this.waiting.push(this.open);
    this.open = null;
  }

  dropPage(): void {
    this.open = null;
  }

  /** Ends the open page, and begins a blank one on the same backing. A side that is left out is the usual one. */
  turnPage(givenWidth: number | undefined, givenHeight: number | undefined): void {
    if (this.fileType === "image/svg+xml") throw new Error("An SVG has one page: only a PDF can have more");
    const page = this.page();
    const usualSize = this.usualSize ?? [page.width, page.height];
    const [width, height] = [givenWidth ?? usualSize[0], givenHeight ?? usualSize[1]];
    page.checkSize(width, height);
    if (page.width === 0 || page.height === 0)
      throw new RangeError(`A page of a PDF cannot be ${page.width}×${page.height}`);
    this.makeRoom();
    this.waiting.push({ content: page.turnPage(width, height) });
    this.usualSize = usualSize;
  }

  /** As they are now. As in node-canvas, a last page that was turned to and has nothing on it is left out. */
  unwrittenPages(): Page[] {
    const pages = [...this.revised].map(([replaces, page]): Page => ({ ...pageOf(page), replaces }));
    for (const page of this.waiting) pages.push(pageOf(page));
    if (!this.open) return pages;
    const last = pageOf({ ...this.open, content: this.open.content.drawing("write a file") });
    const wasTurnedTo = this.waiting.length > 0 && "kind" in this.waiting[this.waiting.length - 1].content;
    return wasTurnedTo && last.drawing.work === 0 && !last.drawing.marks?.length ? pages : [...pages, last];
  }

  /** All the pages as they are now, less any bytes that have been flushed. The document can go on. */
  pdf(request: VectorRequest): Errand<Uint8Array<ArrayBuffer>> {
    const pages = this.unwrittenPages();
    return this.written?.ending(pages, request) ?? vectorFiles().pdfOf(pages, request);
  }

  /** Writes the ended pages and then all of `more` or none, and hands over the bytes so far. */
  flush(more: readonly Page[] = []): Uint8Array<ArrayBuffer> {
    while (this.waiting.length > 0 && !this.isInLayer(this.waiting[0])) this.writeOldest();
    this.started().add(more);
    this.writtenCount += more.length;
    return this.started().take();
  }

  /** The rest of the PDF. Drawing on its pages afterwards gets a warning. */
  close(): Uint8Array<ArrayBuffer> {
    this.endPage();
    const file = this.pdf(this.request).now();
    for (const { content } of [...this.revised.values(), ...this.waiting.splice(0)])
      if (!("kind" in content)) content.watch(warnOfLoss);
    this.revised.clear();
    this.written = null;
    return file;
  }

  private started(): StartedPdf {
    this.written ??= new (vectorFiles().StartedPdf)(this.request);
    return this.written;
  }

  private isInLayer({ content }: HeldPage): boolean {
    return !("kind" in content) && content.layerDepth > 0;
  }

  private makeRoom(): void {
    if (this.keepsEveryPage) return;
    const { waiting } = this;
    const most = this.request === PLAIN_PDF ? MOST_WAITING_PAGES : MOST_WAITING_PAGES_WITH_OPTIONS;
    const bytesOf = (page: HeldPage): number => (this.isInLayer(page) ? 0 : pageOf(page).drawing.byteLength);
    const isFull = (): boolean =>
      waiting.length >= most || waiting.reduce((sum, page) => sum + bytesOf(page), 0) > MOST_WAITING_BYTES;
    while (isFull() && !this.isInLayer(waiting[0])) this.writeOldest();
  }

  /** From then on only the page's own context holds its commands, and brings it back if it draws again. */
  private writeOldest(): void {
    const [page, index] = [this.waiting[0], this.writtenCount];
    this.started().add([pageOf(page)]);
    this.waiting.shift();
    this.writtenCount++;
    if (!("kind" in page.content))
      page.content.watch(() => (this.written ? this.revised.set(index, page) : warnOfLoss()));
  }
}

const warnOfLoss = (): void => warnOnce("What is drawn on a page after its PDFDocument is closed is not in the file");
