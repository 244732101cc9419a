// HTML is laid out in three steps, and nothing in this folder draws:
//   1. buildBoxes   elements to boxes, with those that CSS adds between them     boxes.ts
//   2. Layout       each box to a fragment, by its format                        layout.ts, flow.ts, flex.ts, table.ts
//   3. LINES        a paragraph's pieces to lines                                paragraph.ts, breaking.ts, lines.ts
import type { Size } from "../../codecs/raster.ts";
import type { BoxStyle, Side } from "../style/box.ts";
import type { Style } from "../style/properties.ts";
import type { Cluster } from "../text/clusters.ts";
import type { Element } from "../xml/document.ts";

export interface Box {
  /** How its content is laid out. A table lays out its rows itself, and a paragraph its inline boxes. */
  readonly format: "flow" | "lines" | "flex" | "table" | "row" | "replaced" | "inline";
  /** Null for an anonymous one. */
  readonly element: Element | null;
  /** Of an anonymous one, the element that it is in. */
  readonly owner?: Element | null | undefined;
  readonly style: Style;
  readonly css: BoxStyle;
  readonly children: readonly Box[];
  /** What is in its lines, in reading order. */
  readonly items: readonly InlineItem[];
  /** Whether the margins inside it stay there. */
  readonly isIndependent: boolean;
  /** Of a list item: a bullet's shape, or a box with its number. */
  readonly marker?: Bullet["shape"] | Box | undefined;
  /** Of an image. */
  readonly natural?: Size;
  /** Of a table's row. */
  readonly group?: Box;
}

export type InlineItem =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "break" }
  /** An inline box that a block parts is cut there, and has no padding or border at the cut. */
  | { readonly kind: "open" | "close"; readonly box: Box; readonly isCut: boolean }
  /** A box in the line, or one that is positioned and only takes its place from there. */
  | { readonly kind: "atom" | "adrift"; readonly box: Box };

export type Sides = Readonly<Record<Side, number>>;

/** What lies around a box's content. An `auto` margin counts as 0. */
export interface Frame {
  readonly margin: Sides;
  readonly border: Sides;
  /** Border and padding together. */
  readonly inset: Sides;
  /** The insets of both sides. */
  readonly across: number;
  readonly down: number;
}

/** What percentages are of. A height that depends on the content is undefined. */
export interface Room {
  readonly width: number;
  readonly height: number | undefined;
}

/** The narrowest that content can be without overflowing, and its width with no line wrapped. */
export interface Widths {
  readonly least: number;
  readonly most: number;
}

/** Margins that touch collapse into the largest, less the most negative. */
export interface Margins {
  readonly largest: number;
  readonly least: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A positioned box, where it would have been in the flow. */
export interface Adrift extends Point {
  readonly box: Box;
}

/** What a format makes of a box's content, from the corner of the content box. */
export interface Content {
  readonly height: number;
  readonly parts: readonly Part[];
  readonly adrift: readonly Adrift[];
  readonly firstBaseline?: number | undefined;
  readonly lastBaseline?: number | undefined;
  /** The margins inside that reach past its top and its bottom. */
  readonly above?: Margins;
  readonly below?: Margins;
  /** Whether it has nothing to keep those apart. */
  readonly isHollow?: boolean;
}

/** A box laid out. Its size is its border box's, and its parts and baselines are measured from that one's corner. */
export interface Fragment extends Content {
  readonly above: Margins;
  readonly below: Margins;
  readonly box: Box;
  readonly width: number;
  readonly frame: Frame;
  /** The height that its content alone would give it. */
  readonly naturalHeight: number;
}

export interface PlacedBox extends Point {
  readonly kind: "box";
  readonly fragment: Fragment;
  /** Whether it is painted in one go, as what is in a line is. */
  readonly isAtomic?: boolean;
}

/** The stretch of an inline box that is in one line. */
export interface InlineStretch extends Point, Size {
  readonly kind: "inline";
  readonly box: Box;
  /** With nothing on a side where the box goes on elsewhere. */
  readonly frame: Frame;
  readonly isCutLeft: boolean;
  readonly isCutRight: boolean;
  readonly opacity: number;
}

/** Clusters of one span, from left to right. Its point is the left end of the baseline. */
export interface Row extends Point {
  readonly kind: "row";
  readonly clusters: readonly Cluster[];
  readonly lefts: readonly number[];
  /** How far its baseline is below the top of its line. */
  readonly belowTop: number;
  readonly width: number;
  readonly opacity: number;
}

export interface Bullet extends Point, Size {
  readonly kind: "bullet";
  readonly shape: "disc" | "circle" | "square";
}

export type Part = PlacedBox | InlineStretch | Row | Bullet;

export const isAdrift = ({ css }: Pick<Box, "css">): boolean => css.position === "absolute" || css.position === "fixed";
export const clips = ({ css }: Box): boolean => css["overflow-x"] !== "visible" || css["overflow-y"] !== "visible";
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

/** Browsers lay out in 64ths of a pixel. */
export const LAYOUT_UNIT = 1 / 64;
export const inLayoutUnits = (length: number): number => Math.trunc(length / LAYOUT_UNIT) * LAYOUT_UNIT;
