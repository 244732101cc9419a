// A PDF document, written page by page. A unit of a drawing is a point.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { Clip } from "../../list/clip.ts";
import type { Drawing } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { digestOf, digestOfLong } from "../digest.ts";
import { ImageStore } from "../embedding/store.ts";
import { DEFAULT_DENSITY, type WritingOptions } from "../options.ts";
import { SceneMaker } from "../scene/compose.ts";
import { boundsOf, group, pathOf } from "../scene/nodes.ts";
import { putAttachments } from "./attachments.ts";
import { DEFAULT_LEVEL, PdfFile } from "./file.ts";
import { Fonts } from "./fonts/words.ts";
import { type ImageObject, imageWriter } from "./images.ts";
import { Links, type MarkedPage, putBookmarks } from "./links.ts";
import { informationOf, putArchivalObjects } from "./metadata.ts";
import { boxEntries, LEAST_SIDE, type PageSize, toPageUnits, unitOf } from "./page-boxes.ts";
import { ISOLATED, Painter, type Resources } from "./painter.ts";
import { reference } from "./syntax.ts";

const ABILITIES = { holdsFilters: false, holdsConic: true, holdsSpread: false, hasExactGradients: false };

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

/** Its own object is written at the end, when its boxes are known. */
interface WrittenPage extends MarkedPage, PageSize {
  /** The number of its stream. */
  readonly contents: number;
  /** Its resources and annotations. */
  readonly entries: string;
}

/** Of a page that has been added, it keeps only the bytes until they are taken, and the glyphs for the fonts. */
export class PdfWriter {
  readonly #file = new PdfFile();
  readonly #tree = this.#file.reserve();
  readonly #pages: WrittenPage[] = [];
  readonly #scenes = new SceneMaker(ABILITIES);
  readonly #links = new Links(this.#file);
  readonly #images = new ImageStore<ImageObject>();
  readonly #shared: Omit<Resources, "images"> = {
    file: this.#file,
    fonts: new Fonts(this.#file),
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
    yield* this.#shared.fonts.write();
    for (const page of pages) {
      const head = `/Type/Page/Parent ${reference(this.#tree)}${boxEntries(page, options)}${ISOLATED}`;
      file.put(`<<${head}/Contents ${reference(page.contents)}${page.entries}>>`, page.id);
      yield;
    }
    file.put(
      `<</Type/Pages/Count ${pages.length}/Kids[${pages.map(({ id }) => reference(id)).join(" ")}]>>`,
      this.#tree,
    );
    const attached = yield* putAttachments(file, options.attachments);
    const names = this.#links.finish(pages) + attached.names;
    const extras = [
      names && `/Names<<${names}>>`,
      attached.catalog,
      putBookmarks(file, pages),
      options.lang ? `/Lang(${options.lang})` : "",
      options.pdfa ? putArchivalObjects(file, options) : "",
    ];
    const catalog = file.put(`<</Type/Catalog/Pages ${reference(this.#tree)}${extras.join("")}>>`);
    const information = informationOf(options);
    const identifier =
      `<${digestOf(this.#digest, information, ...(options.attachments ?? []).map(({ data }) => data))}>`.repeat(2);
    return file.ending(`/Root ${reference(catalog)}/Info ${reference(file.put(information))}/ID[${identifier}]`);
  }

  *#writeAll(pages: readonly Page[], options: WritingOptions): Work {
    for (const page of pages) yield* this.#write(page, options);
  }

  *#write({ drawing, paper = drawing, replaces }: Page, options: WritingOptions): Work {
    const { width, height, area } = paper as Paper;
    if (!(width > 0 && height > 0)) throw new RangeError(`A page of a PDF cannot be ${width}×${height}`);
    const [file, pages] = [this.#file, this.#pages];
    file.level = options.compressionLevel ?? DEFAULT_LEVEL;
    let nodes = yield* this.#scenes.sceneOf(drawing, options.density ?? DEFAULT_DENSITY, options.matte);
    // PDF/A widens so narrow a page, which must show no more for that.
    const shown = area ?? (Math.min(width, height) < LEAST_SIDE * unitOf(paper) ? { width, height } : null);
    if (shown) {
      const outline = pathOf(boundsOf({ ...shown, x: 0, y: 0 }));
      nodes = [group(nodes, { clip: new Clip(null, outline, Matrix.IDENTITY, "nonzero", true) })];
    }
    const toPage = toPageUnits(paper).translate(area?.x ?? 0, area?.y ?? 0);
    const images = yield* this.#images.prepare(nodes, imageWriter(file, options), options.maxImageDensity);
    const content = yield* Painter.paint({ ...this.#shared, images }, nodes, toPage);
    const [filter, stream] = yield* file.encode(content.bytes);

    const next = yield* digestOfLong(`${this.#digest} ${width} ${height}`, stream);

    const index = replaces ?? pages.length;
    const [earlier, digest] = [pages.at(index), this.#digest];
    const marks = drawing.marks ?? [];
    const id = earlier?.id ?? file.reserve();
    const contents = file.putEncoded(filter, stream, earlier?.contents);
    const entries = content.resources + this.#links.add(marks, toPage);
    pages[index] = {
      id,
      width,
      height,
      toPage,
      contents,
      entries,
      places: marks.filter((mark) => mark.kind !== "link"),
    };
    this.#digest = next;
    file.onUndo(() => {
      this.#digest = digest;
      if (earlier) pages[index] = earlier;
      else pages.pop();
    });
  }
}
