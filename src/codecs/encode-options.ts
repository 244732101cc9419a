export type PngFilterName = "none" | "sub" | "up" | "average" | "paeth";

/** In the order of PNG's filter types. */
export const PNG_FILTERS: readonly PngFilterName[] = ["none", "sub", "up", "average", "paeth"];

export const MAX_COLORS = 256;
export const MOST_EFFORT = 10;
/** Up to here, a format is written the quickest way that it has. */
export const QUICK_EFFORT = 3;

/** Checked by the caller. Each format takes the options that it has a use for. */
export interface EncodeOptions {
  /** JPEG, WebP and AVIF: from 0 to 1. At 1, WebP is lossless, and so is AVIF with full colour. */
  readonly quality?: number | undefined;
  /** From 0 to 10. More gives a smaller file, and takes longer. */
  readonly effort?: number | undefined;
  /** PNG and GIF: the most entries of a palette, from 2 to 256. */
  readonly colors?: number | undefined;
  /** PNG and GIF: whether colours that the palette lacks are mixed from those that it has. */
  readonly dither?: boolean | undefined;
  /** PNG: the palette itself, as RGBA. */
  readonly palette?: Uint8Array | undefined;
  /** PNG: the entry of `palette` that a viewer should put behind the picture. */
  readonly backgroundIndex?: number | undefined;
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

/** Whether a PNG or JPEG can be made a band at a time. A palette, or a search for the smallest file, takes the whole picture. */
export const isBanded = ({ colors, palette, effort = 0 }: EncodeOptions): boolean =>
  colors === undefined && palette === undefined && effort <= QUICK_EFFORT;

/** The shortest of the files that the choices give, and the first of equals. */
export function smallest<Choice, File extends { readonly length: number }>(
  choices: readonly Choice[],
  make: (choice: Choice) => File,
): File {
  let best = make(choices[0]);
  for (const choice of choices.slice(1)) {
    const file = make(choice);
    if (file.length < best.length) best = file;
  }
  return best;
}
