// A PDF document, written page by page. A unit of a drawing is a point.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { Clip } from "../../list/clip.ts";
import type { Drawing } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { digestOf } from "../digest.ts";
import { DEFAULT_DENSITY, type WritingOptions } from "../options.ts";
import { SceneMaker } from "../scene/compose.ts";
import { boundsOf, group, pathOf } from "../scene/nodes.ts";
import { DEFAULT_LEVEL, PdfFile } from "./file.ts";
import { Fonts } from "./fonts/words.ts";
import { Images } from "./images.ts";
import { Links, type WrittenPage } from "./links.ts";
import { informationOf, putArchivalObjects } from "./metadata.ts";
import { ISOLATED, Painter, type Resources } from "./painter.ts";
import { numbers, reference } from "./syntax.ts";

const ABILITIES = { holdsFilters: false, holdsConic: true, holdsSpread: false };

/** A page that is not just the size of its drawing. */
export interface Paper {
  readonly width: number;
  readonly height: number;
  /** The drawing starts at its corner, and is cut to it. */
  readonly area?: Rectangle | undefined;
}

export interface Page {
  readonly drawing: Drawing;
  readonly paper?: Paper | undefined;
  /** The index of a page that has been added, whose place this one takes. */
  readonly replaces?: number | undefined;
}

/** Of a page that has been added, it keeps only the bytes until they are taken, and the glyphs for the fonts. */
export class PdfWriter {
  readonly #file = new PdfFile();
  readonly #tree = this.#file.reserve();
  readonly #pages: (WrittenPage & { readonly contents: number })[] = [];
  readonly #scenes = new SceneMaker(ABILITIES);
  readonly #links = new Links(this.#file);
  readonly #shared: Omit<Resources, "options"> = {
    file: this.#file,
    fonts: new Fonts(this.#file),
    images: new Images(this.#file),
    forms: { plain: new WeakMap(), isolated: new WeakMap() },
  };
  /** Stands for the pages so far, in the file's identifier. */
  #digest = "";

  get pageCount(): number {
    return this.#pages.length;
  }

  /** All of them, or if it throws, none. */
  add(pages: readonly Page[], options: WritingOptions): Work {
    return this.#file.attempt(true, this.#writeAll(pages, options));
  }

  /** The bytes that are finished and have not been taken yet. */
  take(): Uint8Array[] {
    return this.#file.take();
  }

  /** The rest of a file that ends after `lastPages`. The writer is left as it was, and can go on. */
  finish(lastPages: readonly Page[], options: WritingOptions): Work<Uint8Array[]> {
    return this.#file.attempt(false, this.#end(lastPages, options));
  }

  *#end(lastPages: readonly Page[], options: WritingOptions): Work<Uint8Array[]> {
    const [file, pages] = [this.#file, this.#pages];
    yield* this.#writeAll(lastPages, options);
    if (pages.length === 0) throw new Error("A PDF must have at least one page");
    file.level = options.compressionLevel ?? DEFAULT_LEVEL;
    this.#shared.fonts.write();
    file.put(
      `<</Type/Pages/Count ${pages.length}/Kids[${pages.map(({ id }) => reference(id)).join(" ")}]>>`,
      this.#tree,
    );
    const extras = this.#links.finish(pages) + (options.pdfa ? putArchivalObjects(file, options) : "");
    const catalog = file.put(`<</Type/Catalog/Pages ${reference(this.#tree)}${extras}>>`);
    const information = informationOf(options);
    const identifier = `<${digestOf(this.#digest, information)}>`.repeat(2);
    return file.ending(`/Root ${reference(catalog)}/Info ${reference(file.put(information))}/ID[${identifier}]`);
  }

  *#writeAll(pages: readonly Page[], options: WritingOptions): Work {
    for (const page of pages) {
      this.#write(page, options);
      yield;
    }
  }

  #write({ drawing, paper = drawing, replaces }: Page, options: WritingOptions): void {
    const { width, height, area } = paper as Paper;
    if (!(width > 0 && height > 0)) throw new RangeError(`A page of a PDF cannot be ${width}×${height}`);
    const file = this.#file;
    file.level = options.compressionLevel ?? DEFAULT_LEVEL;
    let nodes = this.#scenes.sceneOf(drawing, options.density ?? DEFAULT_DENSITY, options.matte);
    if (area) {
      const outline = pathOf(boundsOf({ ...area, x: 0, y: 0 }));
      nodes = [group(nodes, { clip: new Clip(null, outline, Matrix.IDENTITY, "nonzero", true) })];
    }
    const toPage = new Matrix(1, 0, 0, -1, 0, height).translate(area?.x ?? 0, area?.y ?? 0);
    const content = Painter.paint({ ...this.#shared, options }, nodes, toPage);
    const page =
      replaces === undefined ? { id: file.reserve(), contents: file.reserve(), toPage } : this.#pages[replaces];
    const [filter, stream] = file.encode(content.bytes);
    const contents = `/Contents ${reference(file.putEncoded(filter, stream, page.contents))}${content.resources}`;
    const links = this.#links.add(drawing.marks ?? [], page);
    const head = `/Type/Page/Parent ${reference(this.#tree)}/MediaBox[0 0 ${numbers([width, height])}]`;
    file.put(`<<${head}${ISOLATED}${contents}${links}>>`, page.id);
    const [digest, count] = [this.#digest, this.#pages.length];
    this.#digest = digestOf(digest + head, stream);
    this.#pages[replaces ?? count] = page;
    file.onUndo(() => {
      this.#digest = digest;
      this.#pages.length = count;
    });
  }
}
