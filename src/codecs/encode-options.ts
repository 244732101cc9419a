export type PngFilterName = "none" | "sub" | "up" | "average" | "paeth";

/** In the order of PNG's filter types. */
export const PNG_FILTERS: readonly PngFilterName[] = ["none", "sub", "up", "average", "paeth"];

/** Checked by the caller. Each format takes the options that it has a use for. */
export interface EncodeOptions {
  /** JPEG and WebP: from 0 to 1. WebP at 1 is lossless. */
  readonly quality?: number | undefined;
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
