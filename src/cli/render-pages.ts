// The worker's side of a batch that is one PDF. The pages share their fonts and images, so one thread writes them all.
import { DOCUMENT, Document } from "../api/document.ts";
import type { VectorRequest } from "../api/export/request.ts";
import type { Page } from "../vector/pdf/document.ts";
import type { PreparedScene } from "./render-image.ts";

/** A row can still fail after it is drawn, so its pages join the document in a second job, which names the first. */
export type PageJob = { kind: "draw" } | { kind: "add"; drawnBy: number } | { kind: "finish" };

export class PageWriter {
  /** How many rows the document has. */
  rowCount = 0;
  readonly #scene: PreparedScene;
  readonly #document: Document;
  readonly #drawn = new Map<number, readonly Page[]>();

  constructor(scene: PreparedScene) {
    this.#scene = scene;
    this.#document = new Document(null, scene.requestFor() as VectorRequest);
  }

  /** A scene may add pages of its own. */
  async draw(id: number, data: unknown): Promise<void> {
    const canvas = await this.#scene.draw(data, (blank) => {
      blank[DOCUMENT].keepsEveryPage = true;
    });
    this.#drawn.set(id, canvas[DOCUMENT].unwrittenPages());
  }

  /** Returns the next bytes of the file. */
  add(drawnBy: number): Uint8Array {
    const pages = this.#drawn.get(drawnBy) ?? [];
    this.#drawn.clear();
    const bytes = this.#document.flush(pages);
    this.rowCount++;
    return bytes;
  }

  finish(): Uint8Array {
    return this.#document.close();
  }
}
