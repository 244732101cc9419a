// A PDF document, written page by page. A unit of a drawing is a point.
import { concat } from "../../codecs/bytes.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { Clip } from "../../list/clip.ts";
import type { Drawing } from "../../list/picture.ts";
import { digestOf } from "../digest.ts";
import { DEFAULT_DENSITY, type VectorOptions } from "../options.ts";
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

/** Of a page that has been added, it keeps only the bytes until they are taken, and the glyphs for the fonts. */
export class PdfWriter {
  readonly #file = new PdfFile();
  readonly #tree = this.#file.reserve();
  readonly #pages: WrittenPage[] = [];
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

  /** If it throws, the document is as it was. */
  addPage(drawing: Drawing, options: VectorOptions = {}, paper: Paper = drawing): void {
    this.#file.attempt(true, () => this.#write(drawing, options, paper));
  }

  /** All of them, or if it throws, none. */
  addPages(drawings: Iterable<Drawing>, options: VectorOptions): void {
    this.#file.attempt(true, () => {
      for (const drawing of drawings) this.#write(drawing, options, drawing);
    });
  }

  /** The bytes that are finished and have not been taken yet. */
  take(): Uint8Array[] {
    return this.#file.take();
  }

  /** The rest of a file that ends after `lastPages`. The writer is left as it was, and can go on. */
  finish(options: VectorOptions = {}, lastPages: Iterable<Drawing> = []): Uint8Array[] {
    const file = this.#file;
    return file.attempt(false, () => {
      for (const drawing of lastPages) this.#write(drawing, options, drawing);
      const pages = this.#pages;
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
    });
  }

  #write(drawing: Drawing, options: VectorOptions, { width, height, area }: Paper): void {
    if (!(width > 0 && height > 0)) throw new RangeError(`A page of a PDF cannot be ${width}×${height}`);
    const file = this.#file;
    file.level = options.compressionLevel ?? DEFAULT_LEVEL;
    let nodes = this.#scenes.sceneOf(drawing, options.density ?? DEFAULT_DENSITY, options.background);
    if (area) {
      const outline = pathOf(boundsOf({ ...area, x: 0, y: 0 }));
      nodes = [group(nodes, { clip: new Clip(null, outline, Matrix.IDENTITY, "nonzero", true) })];
    }
    const toPage = new Matrix(1, 0, 0, -1, 0, height).translate(area?.x ?? 0, area?.y ?? 0);
    const content = Painter.paint({ ...this.#shared, options }, nodes, toPage);
    const page = { id: file.reserve(), toPage };
    const [filter, stream] = file.encode(content.bytes);
    const contents = `/Contents ${reference(file.putEncoded(filter, stream))}${content.resources}`;
    const links = this.#links.add(drawing.marks ?? [], page);
    const head = `/Type/Page/Parent ${reference(this.#tree)}/MediaBox[0 0 ${numbers([width, height])}]`;
    file.put(`<<${head}${ISOLATED}${contents}${links}>>`, page.id);
    const digest = this.#digest;
    this.#digest = digestOf(digest + head, stream);
    this.#pages.push(page);
    file.onUndo(() => {
      this.#digest = digest;
      this.#pages.pop();
    });
  }
}

export function writePdf(pages: Iterable<Drawing>, options: VectorOptions = {}): Uint8Array<ArrayBuffer> {
  const writer = new PdfWriter();
  for (const page of pages) writer.addPage(page, options);
  return concat(writer.finish(options));
}
