// The margins, borders and padding of a box.
import type { BoxStyle, Side } from "../style/box.ts";
import { measure } from "../style/values.ts";
import { type Frame, inLayoutUnits, type Margins, type Sides } from "./model.ts";

const sidesOf = (read: (side: Side) => number): Sides => ({
  top: read("top"),
  right: read("right"),
  bottom: read("bottom"),
  left: read("left"),
});

export function borderOf(css: BoxStyle, side: Side): number {
  const style = css[`border-${side}-style`];
  return style === "none" || style === "hidden" ? 0 : css[`border-${side}-width`];
}

/** Every percentage is of the width around the box. There is nothing on a side that `isCut`. */
export function frameOf(css: BoxStyle, width: number, isCut?: (side: Side) => boolean): Frame {
  const kept = (read: (side: Side) => number): Sides =>
    sidesOf((side) => (isCut?.(side) ? 0 : inLayoutUnits(read(side))));
  const margin = kept((side) => measure(css[`margin-${side}`] ?? 0, width));
  const border = kept((side) => borderOf(css, side));
  const inset = kept((side) => border[side] + measure(css[`padding-${side}`], width));
  return { margin, border, inset, across: inset.left + inset.right, down: inset.top + inset.bottom };
}

export const NO_MARGINS: Margins = { largest: 0, least: 0 };

export const marginsOf = (length: number): Margins => ({ largest: Math.max(length, 0), least: Math.min(length, 0) });

export const collapsed = (a: Margins, b: Margins): Margins => ({
  largest: Math.max(a.largest, b.largest),
  least: Math.min(a.least, b.least),
});

export const lengthOf = ({ largest, least }: Margins): number => largest + least;

/** How far `position: relative` moves a box. */
export function shiftOf(
  css: BoxStyle | undefined,
  width: number,
  height = 0,
): { readonly x: number; readonly y: number } {
  if (css?.position !== "relative") return { x: 0, y: 0 };
  const x = css.left === null ? -measure(css.right ?? 0, width) : measure(css.left, width);
  return { x, y: css.top === null ? -measure(css.bottom ?? 0, height) : measure(css.top, height) };
}
