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

export const RELATIONSHIPS = ["Source", "Data", "Alternative", "Supplement", "Unspecified"] as const;
export const FACTUR_X_PROFILES = ["MINIMUM", "BASIC WL", "BASIC", "EN 16931", "EXTENDED", "XRECHNUNG"] as const;

/** A file inside a PDF. */
export interface Attachment {
  readonly name: string;
  readonly data: Uint8Array;
  readonly type: string;
  readonly description?: string | undefined;
  readonly relationship: (typeof RELATIONSHIPS)[number];
  readonly modDate?: Date | undefined;
}

/** In points: how far in from each edge of the page, or where from its top left corner. */
export type PageBox =
  number | { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };

/** Checked by the caller. Each format takes the options that it has a use for. */
export interface VectorOptions extends Metadata {
  /** A BCP 47 tag. */
  readonly lang?: string | undefined;
  /** The most pixels that an image keeps for each unit. */
  readonly maxImageDensity?: number | undefined;
  /** SVG: false writes `<text>` elements. */
  readonly outline?: boolean | undefined;
  /** SVG: what every id starts with. By default it comes from the file's content. */
  readonly idPrefix?: string | undefined;
  /** From 0 to 1, to encode JPEG images again, and in a PDF all other pixels too. By default nothing is lost. */
  readonly quality?: number | undefined;
  /** PDF: zlib's level, from 0 to 9. */
  readonly compressionLevel?: number | undefined;
  /** PDF: the part of PDF/A to follow, at level B. */
  readonly pdfa?: 2 | 3 | undefined;
  /** PDF. */
  readonly attachments?: readonly Attachment[] | undefined;
  /** PDF: the attachment that is an electronic invoice. */
  readonly facturX?: { readonly name: string; readonly profile: (typeof FACTUR_X_PROFILES)[number] } | undefined;
  /** PDF. */
  readonly trimBox?: PageBox | undefined;
  readonly bleedBox?: PageBox | undefined;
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
export const PAGE_OPTIONS = ["density", "matte", "quality", "maxImageDensity", "compressionLevel"] as const;
