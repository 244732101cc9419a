import type { Bounds } from "../geometry/bounds.ts";
import type { LinkTarget, Mark } from "../list/marks.ts";

/** A tag that has begun. What is drawn until its end gives a link its area, or a named place its corner. */
export interface OpenTag {
  readonly name: string;
  readonly awaits: { readonly link: LinkTarget } | { readonly place: string } | null;
  readonly ink: Bounds;
}

/** A vector sheet's links and named places. */
export class Marks {
  /** Replaced and never changed once it has been handed out. */
  #list: Mark[] = [];
  #isShared = false;
  readonly openTags: OpenTag[] = [];

  get list(): readonly Mark[] {
    this.#isShared = true;
    return this.#list;
  }

  add(mark: Mark | null): void {
    if (!mark) return;
    if (this.#isShared) this.#list = [...this.#list];
    this.#isShared = false;
    this.#list.push(mark);
  }

  /** A named place or a bookmark stays, since it is often set before the page is wiped and drawn. */
  dropLinksWithin({ left, top, right, bottom }: Bounds): void {
    const isOutside = (area: Bounds): boolean =>
      area.left < left || area.top < top || area.right > right || area.bottom > bottom;
    if (this.#list.length > 0) this.#list = this.#list.filter((mark) => mark.kind !== "link" || isOutside(mark.area));
  }

  /** Something has been drawn there. */
  addInk(extent: Bounds): void {
    for (const { ink } of this.openTags) ink.add(extent);
  }

  /** The open tags mark what they have on this page, and links go on in the next. */
  turnPage(): Marks {
    const next = new Marks();
    for (const tag of this.openTags.splice(0)) {
      this.settle(tag);
      next.openTags.push(tag.awaits && "link" in tag.awaits ? tag : { ...tag, awaits: null });
    }
    return next;
  }

  /** Turns what has been drawn inside a tag into its mark, and starts afresh. */
  settle({ awaits, ink }: OpenTag): void {
    if (awaits && "place" in awaits) {
      this.add({ kind: "place", name: awaits.place, x: ink.isEmpty ? 0 : ink.left, y: ink.isEmpty ? 0 : ink.top });
    } else if (awaits && !ink.isEmpty) this.add({ kind: "link", area: ink.inflated(0), target: awaits.link });
    ink.clear();
  }
}
