// The worker's side of a batch that is one PDF. The pages share their fonts and images, so one thread writes them all.
import { BACKING } from "../api/backing.ts";
import { concat } from "../codecs/bytes.ts";
import type { Drawing } from "../list/picture.ts";
import type { VectorOptions } from "../vector/options.ts";
import { PdfWriter } from "../vector/pdf/document.ts";
import { withLastPage } from "../vector/pdf/pages.ts";
import type { DrawRow, RenderSettings } from "./render-image.ts";

/** A row can still fail after it is drawn, so its pages join the document in a second job, which names the first. */
export type PageJob = { kind: "draw" } | { kind: "add"; drawnBy: number } | { kind: "finish" };

export class PageWriter {
  /** How many rows the document has. */
  rowCount = 0;
  readonly #writer = new PdfWriter();
  readonly #options: VectorOptions;
  readonly #drawn = new Map<number, readonly Drawing[]>();

  constructor({ quality, scale }: RenderSettings) {
    this.#options = { quality, density: scale };
  }

  /** A scene may add pages of its own. */
  async draw(id: number, drawRow: DrawRow, data: unknown): Promise<void> {
    const pages: Drawing[] = [];
    const canvas = await drawRow(data, (blank) => {
      blank[BACKING].pages = {
        add: (page) => void pages.push(page),
        file: (last, options) => new PdfWriter().finish(options, withLastPage(pages, last)),
      };
    });
    this.#drawn.set(id, withLastPage(pages, canvas[BACKING].drawing("end a page")));
  }

  /** Returns the next bytes of the file. */
  add(drawnBy: number): Uint8Array {
    const pages = this.#drawn.get(drawnBy) ?? [];
    this.#drawn.clear();
    this.#writer.addPages(pages, this.#options);
    this.rowCount++;
    return concat(this.#writer.take());
  }

  finish(): Uint8Array {
    return concat(this.#writer.finish(this.#options));
  }
}
