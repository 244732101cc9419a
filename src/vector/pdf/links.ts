import type { Matrix } from "../../geometry/matrix.ts";
import type { LinkTarget, Mark } from "../../list/marks.ts";
import type { PdfFile } from "./file.ts";
import { box, hexOfText, numbers, reference, textString, uriString } from "./syntax.ts";

/** Annotations with this flag are printed, as PDF/A requires. These have nothing to print. */
const PRINT = 4;

export interface WrittenPage {
  readonly id: number;
  /** From its drawing's units to its own. */
  readonly toPage: Matrix;
}

const placeOn = ({ id, toPage }: WrittenPage, x: number, y: number): string =>
  `[${reference(id)}/XYZ ${numbers([toPage.mapX(x, y), toPage.mapY(x, y)])} null]`;

/** A document's links and named places. A link may lead to a page that comes later, so those are settled at the end. */
export class Links {
  readonly #file: PdfFile;
  /** By name. Of two with one name, the first counts. */
  readonly #places = new Map<string, string>();
  /** By the number of the object that is to hold the place. */
  readonly #toPages = new Map<number, LinkTarget & { kind: "page" }>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** Returns the page's entry for its annotations. */
  add(marks: readonly Mark[], page: WrittenPage): string {
    const file = this.#file;
    const links = marks.flatMap((mark) => {
      if (mark.kind === "place") {
        if (!this.#places.has(mark.name)) file.remember(this.#places, mark.name, placeOn(page, mark.x, mark.y));
        return [];
      }
      const entries = `/Rect${box(mark.area.through(page.toPage))}/Border[0 0 0]/F ${PRINT}${this.#entryFor(mark.target)}`;
      return [reference(file.put(`<</Type/Annot/Subtype/Link${entries}>>`))];
    });
    return links.length > 0 ? `/Annots[${links.join(" ")}]` : "";
  }

  /** Returns the catalog's entry for the names. */
  finish(pages: readonly WrittenPage[]): string {
    for (const [id, { page, x, y }] of this.#toPages)
      this.#file.put(pages[page - 1] ? placeOn(pages[page - 1], x, y) : "null", id);
    if (this.#places.size === 0) return "";
    // Readers search the names by their bytes, and a string in UTF-16 starts with higher ones than any other.
    const orderOf = (name: string): string => `${textString(name).startsWith("(") ? 0 : 1}${hexOfText(name)}`;
    const sorted = [...this.#places].map(([name, place]) => [orderOf(name), textString(name) + place]);
    sorted.sort(([a], [b]) => (a < b ? -1 : 1));
    return `/Names<</Dests ${reference(this.#file.put(`<</Names[${sorted.map(([, entry]) => entry).join("\n")}]>>`))}>>`;
  }

  #entryFor(target: LinkTarget): string {
    if (target.kind === "url") return `/A<</S/URI/URI${uriString(target.url)}>>`;
    if (target.kind === "place") return `/Dest${textString(target.name)}`;
    const id = this.#file.reserve();
    this.#file.remember(this.#toPages, id, target);
    return `/Dest ${reference(id)}`;
  }
}
