export type PngFilterName = "none" | "sub" | "up" | "average" | "paeth";

/** In the order of PNG's filter types. */
export const PNG_FILTERS: readonly PngFilterName[] = ["none", "sub", "up", "average", "paeth"];

/** Checked by the caller. Each format takes the options that it has a use for. */
export interface EncodeOptions {
  /** JPEG, WebP and AVIF: from 0 to 1. At 1, WebP is lossless, and so is AVIF with full colour. */
  readonly quality?: number | undefined;
  /** AVIF: from 0 to 1. */
  readonly alphaQuality?: number | undefined;
  /** AVIF: from 0, for the smallest file, to 10. */
  readonly speed?: number | undefined;
  /** AVIF: the resolution of colour. "4:0:0" is grey. */
  readonly sampling?: "4:4:4" | "4:2:2" | "4:2:0" | "4:0:0" | undefined;
  /** JPEG. */
  readonly progressive?: boolean | undefined;
  /** JPEG: whether colour is kept at half the resolution. By default it is, except at quality 1. */
  readonly chromaSubsampling?: boolean | undefined;
  /** PNG: zlib's level, from 0 to 9. */
  readonly compressionLevel?: number | undefined;
  /** PNG: the row filters to choose among, at least one. */
  readonly filters?: readonly PngFilterName[] | undefined;
  /** PNG and JPEG: pixels per inch. */
  readonly resolution?: number | undefined;
  /** PNG and JPEG: text by PNG keyword, such as Title or Author. */
  readonly keywords?: Readonly<Record<string, string>> | undefined;
}
