// Links, named places and bookmarks, which a PDF or an SVG file has beside its picture. They are in the device's space.
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";

export type LinkTarget =
  | { readonly kind: "url"; readonly url: string }
  | { readonly kind: "place"; readonly name: string }
  /** Pages count from 1. */
  | { readonly kind: "page"; readonly page: number; readonly x: number; readonly y: number };

export type Mark =
  | { readonly kind: "link"; readonly area: Bounds; readonly target: LinkTarget }
  | { readonly kind: "place"; readonly name: string; readonly x: number; readonly y: number }
  /** Levels count from 1. */
  | {
      readonly kind: "bookmark";
      readonly title: string;
      readonly level: number;
      readonly x: number;
      readonly y: number;
    };

/** Null for a link that is left with no area inside `limit`. */
export function placeMark(mark: Mark, transform: Matrix, limit: Bounds): Mark | null {
  if (mark.kind !== "link") return { ...mark, x: transform.mapX(mark.x, mark.y), y: transform.mapY(mark.x, mark.y) };
  const area = mark.area.through(transform).intersection(limit);
  return area.isEmpty ? null : { ...mark, area };
}
