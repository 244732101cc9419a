// A page's size in the file, and where a printer trims it.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { PageBox, WritingOptions } from "../options.ts";
import { box } from "./syntax.ts";

/** Of any of a page's boxes, in its own units (ISO 32000-1, C.2). PDF/A makes rules of them. */
export const LEAST_SIDE = 3;
const MOST_SIDE = 14_400;

export interface PageSize {
  readonly width: number;
  readonly height: number;
}

/** How many points one of the page's units is. */
export const unitOf = ({ width, height }: PageSize): number => Math.ceil(Math.max(width, height) / MOST_SIDE);

/** From points, down from the top left corner, to the page's units. */
export function toPageUnits(size: PageSize): Matrix {
  const unit = unitOf(size);
  return new Matrix(1 / unit, 0, 0, -1 / unit, 0, size.height / unit);
}

function areaOf(name: string, given: PageBox, page: Bounds, limit: Bounds): Bounds {
  const asked =
    typeof given === "number"
      ? page.inflated(-given)
      : new Bounds().set(given.left, given.top, given.right, given.bottom);
  const area = asked.intersection(limit);
  if (!area.isEmpty) return area;
  throw new RangeError(`The ${name} leaves nothing of a page of ${page.right}×${page.bottom} points`);
}

/** The bleed box is cut to the page, and the trim box to the bleed box. */
export function boxEntries(size: PageSize, { trimBox, bleedBox, pdfa }: WritingOptions): string {
  const [unit, page] = [unitOf(size), Bounds.between(0, 0, size.width, size.height)];
  const bleed = areaOf("bleedBox", bleedBox ?? 0, page, page);
  const least = pdfa ? LEAST_SIDE * unit : 0;
  const entry = (key: string, { left, top, right, bottom }: Bounds): string => {
    const padded = Bounds.between(left, top, Math.max(right, left + least), Math.max(bottom, top + least));
    return `/${key}${box(padded.through(toPageUnits(size)))}`;
  };
  return [
    entry("MediaBox", page),
    bleedBox === undefined && trimBox === undefined ? "" : entry("BleedBox", bleed),
    trimBox === undefined ? "" : entry("TrimBox", areaOf("trimBox", trimBox, page, bleed)),
    unit > 1 ? `/UserUnit ${unit}` : "",
  ].join("");
}
