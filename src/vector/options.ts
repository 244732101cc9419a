import type { Color } from "../color/color.ts";

/** What a file says about itself. An SVG has only the title, and the subject as its description. */
export interface Metadata {
  readonly title?: string | undefined;
  readonly author?: string | undefined;
  readonly subject?: string | undefined;
  readonly keywords?: string | undefined;
  readonly creator?: string | undefined;
  readonly producer?: string | undefined;
  readonly creationDate?: Date | undefined;
  readonly modDate?: Date | undefined;
}

/** Checked by the caller. Each format takes the options that it has a use for. */
export interface VectorOptions extends Metadata {
  /** SVG: false writes `<text>` elements. */
  readonly outline?: boolean | undefined;
  /** SVG: what every id starts with. By default it comes from the file's content. */
  readonly idPrefix?: string | undefined;
  /** PDF: from 0 to 1, to store pixels as JPEG. By default they are stored without loss. */
  readonly quality?: number | undefined;
  /** PDF: zlib's level, from 0 to 9. */
  readonly compressionLevel?: number | undefined;
  /** PDF: follow PDF/A-2b. */
  readonly pdfa?: boolean | undefined;
}

/** With what a request says for every format. */
export interface WritingOptions extends VectorOptions {
  /** Pixels for each unit, in the parts that have to be rasterized. */
  readonly density?: number | undefined;
  /** Painted under the drawing. */
  readonly matte?: Color | undefined;
}

/** 144 pixels to the inch in a PDF, and what a dense screen shows of an SVG. */
export const DEFAULT_DENSITY = 2;

/** The options that a page of a PDF needs when it is written. The rest are needed only at the end. */
export const PAGE_OPTIONS = ["density", "matte", "quality", "compressionLevel"] as const;
