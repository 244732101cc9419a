// A document's links, named places and bookmarks. A link may lead to a later page, so targets are settled at the end.
import type { Matrix } from "../../geometry/matrix.ts";
import type { LinkTarget, Mark } from "../../list/marks.ts";
import type { PdfFile } from "./file.ts";
import { box, LONGEST_STRING, nameTree, numbers, reference, shortened, textString, uriString } from "./syntax.ts";

/** Annotations with this flag are printed, as PDF/A requires. These have nothing to print. */
const PRINT = 4;

export interface MarkedPage {
  readonly id: number;
  /** From its drawing's units to its own. */
  readonly toPage: Matrix;
  /** Its named places and bookmarks. */
  readonly places: readonly Exclude<Mark, { kind: "link" }>[];
}

const placeOn = ({ id, toPage }: MarkedPage, { x, y }: { x: number; y: number }): string =>
  `[${reference(id)}/XYZ ${numbers([toPage.mapX(x, y), toPage.mapY(x, y)])} null]`;

export class Links {
  readonly #file: PdfFile;
  /** By the number of the object that is to hold the place. Readers differ in how they look a name up, so none has to. */
  readonly #targets = new Map<number, Exclude<LinkTarget, { kind: "url" }>>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** Returns the page's entry for its annotations. */
  add(marks: readonly Mark[], toPage: Matrix): string {
    const links = marks.flatMap((mark) => {
      if (mark.kind !== "link") return [];
      const entries = `/Rect${box(mark.area.through(toPage))}/Border[0 0 0]/F ${PRINT}${this.#entryFor(mark.target)}`;
      return [reference(this.#file.put(`<</Type/Annot/Subtype/Link${entries}>>`))];
    });
    return links.length > 0 ? `/Annots[${links.join(" ")}]` : "";
  }

  /** Returns the entry for the names, among the catalog's. Of two places with one name, the first counts. */
  finish(pages: readonly MarkedPage[]): string {
    const places = new Map<string, string>();
    for (const page of pages) {
      for (const mark of page.places)
        if (mark.kind === "place" && !places.has(mark.name)) places.set(mark.name, placeOn(page, mark));
    }
    for (const [id, target] of this.#targets) {
      const page = target.kind === "page" && pages[target.page - 1];
      const place = target.kind === "place" ? places.get(target.name) : page && placeOn(page, target);
      this.#file.put(place || "null", id);
    }
    return places.size > 0 ? `/Dests ${reference(this.#file.put(nameTree(places)))}` : "";
  }

  #entryFor(target: LinkTarget): string {
    const file = this.#file;
    if (target.kind === "url") {
      const uri = uriString(target.url);
      if (uri.length > LONGEST_STRING) file.noteUnarchivable(`a link's URL is longer than ${LONGEST_STRING} bytes`);
      return `/A<</S/URI/URI${uri}>>`;
    }
    const id = file.once(JSON.stringify(target), () => {
      const reserved = file.reserve();
      file.remember(this.#targets, reserved, target);
      return reserved;
    });
    return `/Dest ${reference(id)}`;
  }
}

interface Item {
  readonly id: number;
  readonly level: number;
  readonly entries: string;
  readonly children: Item[];
}

/** The entries for an item's children. Those of the top level are shown, and the rest are folded away. */
function childEntries({ children, level }: Item): string {
  if (children.length === 0) return "";
  const ends = `/First ${reference(children[0].id)}/Last ${reference(children[children.length - 1].id)}`;
  return `${ends}/Count ${level === 0 ? children.length : -children.length}`;
}

/** Returns the catalog's entries. A bookmark lies under the last one before it that has a lower level. */
export function putBookmarks(file: PdfFile, pages: readonly MarkedPage[]): string {
  const marks = pages.flatMap((page) =>
    page.places.flatMap((mark) => (mark.kind === "bookmark" ? [{ page, mark }] : [])),
  );
  if (marks.length === 0) return "";
  const root: Item = { id: file.reserve(), level: 0, entries: "", children: [] };
  const [open, all] = [[root], [root]];
  for (const { page, mark } of marks) {
    const entries = `/Title${textString(shortened(mark.title))}/Dest${placeOn(page, mark)}`;
    const item = { id: file.reserve(), level: mark.level, entries, children: [] };
    while (open[open.length - 1].level >= item.level) open.pop();
    open[open.length - 1].children.push(item);
    open.push(item);
    all.push(item);
  }
  for (const { id, children } of all) {
    for (const [i, item] of children.entries()) {
      const [previous, next] = [children[i - 1], children[i + 1]];
      const neighbours =
        (previous ? `/Prev ${reference(previous.id)}` : "") + (next ? `/Next ${reference(next.id)}` : "");
      file.put(`<<${item.entries}/Parent ${reference(id)}${neighbours}${childEntries(item)}>>`, item.id);
    }
  }
  return `/Outlines ${reference(file.put(`<</Type/Outlines${childEntries(root)}>>`, root.id))}/PageMode/UseOutlines`;
}
