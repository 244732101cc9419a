import { Bounds } from "../../geometry/bounds.ts";
import { type LinkTarget, type Mark, placeMark } from "../../list/marks.ts";
import { areFinite, requireArguments } from "../webidl.ts";
import { CORE, type ContextCore, ContextMixin } from "./core.ts";

/** @napi-rs/canvas's links, and bookmarks. They follow the transform and the clip's bounds, and do nothing on a canvas of pixels. */
export abstract class CanvasAnnotations extends ContextMixin {
  annotateLinkUrl(left: number, top: number, right: number, bottom: number, url: string): void {
    requireArguments("annotateLinkUrl", arguments.length, 5);
    addLink(this[CORE], +left, +top, +right, +bottom, { kind: "url", url: `${url}` });
  }

  /** The destination may be on any page, and may be named later. */
  annotateLinkToDestination(left: number, top: number, right: number, bottom: number, name: string): void {
    requireArguments("annotateLinkToDestination", arguments.length, 5);
    addLink(this[CORE], +left, +top, +right, +bottom, { kind: "place", name: `${name}` });
  }

  annotateNamedDestination(x: number, y: number, name: string): void {
    requireArguments("annotateNamedDestination", arguments.length, 3);
    const place = { kind: "place", x: +x, y: +y, name: `${name}` } as const;
    if (areFinite(place.x, place.y, 0, 0)) addMark(this[CORE], place);
  }

  /** An entry in a PDF's table of contents. It lies under the last one before it with a lower `level`. */
  annotateBookmark(x: number, y: number, title: string, level: number = 1): void {
    requireArguments("annotateBookmark", arguments.length, 3);
    const bookmark = { kind: "bookmark", x: +x, y: +y, title: `${title}`, level: +level } as const;
    if (!(Number.isInteger(bookmark.level) && bookmark.level >= 1))
      throw new RangeError(`The level of a bookmark must be a whole number from 1, but is ${level}`);
    if (areFinite(bookmark.x, bookmark.y, 0, 0)) addMark(this[CORE], bookmark);
  }
}

function addLink(
  core: ContextCore,
  left: number,
  top: number,
  right: number,
  bottom: number,
  target: LinkTarget,
): void {
  if (areFinite(left, top, right, bottom))
    addMark(core, { kind: "link", area: Bounds.between(left, top, right, bottom), target });
}

function addMark({ backing, state: { transform, clip } }: ContextCore, mark: Mark): void {
  const page = Bounds.between(0, 0, backing.width, backing.height);
  if (transform.isFinite) backing.marks?.add(placeMark(mark, transform, clip?.extent.intersection(page) ?? page));
}
