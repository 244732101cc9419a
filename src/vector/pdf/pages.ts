// The finished pages of a canvas, which is asked for its file, and told how to write it, only at the end.
import type { Drawing } from "../../list/picture.ts";
import { platform } from "../../platform/index.ts";
import type { VectorOptions } from "../options.ts";
import { PdfWriter } from "./document.ts";

/** Pages wait for the options up to these limits. Past them, the oldest are written with the defaults and let go. */
const MOST_WAITING_PAGES = 32;
const MOST_WAITING_BYTES = 2 ** 25;

/** Whatever takes the pages that a canvas has finished. */
export interface PageKeeper {
  add(page: Drawing): void;
  /** All the pages, and then `last`. */
  file(last: Drawing, options: VectorOptions): Uint8Array[];
}

/** As in node-canvas, a last page with nothing on it is left out. */
export const withLastPage = (pages: readonly Drawing[], last: Drawing): readonly Drawing[] =>
  pages.length > 0 && last.work === 0 && !last.marks?.length ? pages : [...pages, last];

export class Pages implements PageKeeper {
  readonly #writer = new PdfWriter();
  readonly #waiting: Drawing[] = [];
  #writtenCount = 0;

  add(page: Drawing): void {
    const waiting = this.#waiting;
    const bytes = (): number => waiting.reduce((sum, { byteLength }) => sum + byteLength, 0);
    while (waiting.length >= MOST_WAITING_PAGES || bytes() > MOST_WAITING_BYTES) {
      this.#writer.addPage(waiting[0]);
      waiting.shift();
      this.#writtenCount++;
    }
    waiting.push(page);
  }

  file(last: Drawing, options: VectorOptions): Uint8Array[] {
    const late = (["density", "quality", "compressionLevel"] as const).find((name) => options[name] !== undefined);
    if (late && this.#writtenCount > 0) {
      platform.warn(
        `The option ${late} came too late for the first ${this.#writtenCount} pages of a PDF. A PDFDocument takes its options first`,
      );
    }
    return this.#writer.finish(options, withLastPage(this.#waiting, last));
  }
}
