// Pages as a PDF or an SVG file. Each format's writer loads on first use.
import { concat } from "../../codecs/bytes.ts";
import type { Drawing } from "../../list/picture.ts";
import { platform } from "../../platform/index.ts";
import { Errand, runNow, type Work } from "../../support/errand.ts";
import { once } from "../../support/once.ts";
import { PAGE_OPTIONS, type WritingOptions } from "../../vector/options.ts";
import type { Page } from "../../vector/pdf/document.ts";
import type { VectorRequest } from "./request.ts";

type File = Uint8Array<ArrayBuffer>;

const pdf = once(() => require("../../vector/pdf/document.ts") as typeof import("../../vector/pdf/document.ts"));
const svg = once(() => require("../../vector/svg/document.ts") as typeof import("../../vector/svg/document.ts"));

const optionsOf = ({ options, density, matte }: VectorRequest): WritingOptions => ({ ...options, density, matte });

export const svgOf = (drawing: Drawing, request: VectorRequest): Errand<File> =>
  new Errand(svg().writeSvg(drawing, optionsOf(request)));

export const pdfOf = (pages: readonly Page[], request: VectorRequest): Errand<File> =>
  new StartedPdf(request).ending(pages, request);

function* joined(chunks: Work<Uint8Array[]>): Work<File> {
  return concat(yield* chunks);
}

/** The start of a PDF, which can be given any number of endings. */
export class StartedPdf {
  readonly #writer = new (pdf().PdfWriter)();
  readonly #options: WritingOptions;
  /** The writer does one thing at a time, so an ending that is awaited is hurried when it is needed again. */
  #ending: Errand<File> | null = null;

  /** The request is for the pages that are added. */
  constructor(request: VectorRequest) {
    this.#options = optionsOf(request);
  }

  /** All of them, or if it throws, none. */
  add(pages: readonly Page[]): void {
    this.#settle();
    runNow(this.#writer.add(pages, this.#options));
  }

  /** The bytes that are finished and have not been taken yet. */
  take(): File {
    this.#settle();
    return concat(this.#writer.take());
  }

  /** The rest of a file that ends after `lastPages`. */
  ending(lastPages: readonly Page[], request: VectorRequest): Errand<File> {
    this.#settle();
    const [options, { pageCount }] = [optionsOf(request), this.#writer];
    const late = PAGE_OPTIONS.find((name) => options[name] !== undefined && options[name] !== this.#options[name]);
    if (late && pageCount > 0) {
      platform.warn(
        `The option ${late} came too late for the first ${pageCount} pages of a PDF. A PDFDocument takes its options first`,
      );
    }
    this.#ending = new Errand(joined(this.#writer.finish(lastPages, options)));
    return this.#ending;
  }

  #settle(): void {
    this.#ending?.hurry();
    this.#ending = null;
  }
}
