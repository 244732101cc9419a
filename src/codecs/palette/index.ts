// Pictures of at most 256 colours, for PNG and GIF. A pixel is a word of straight RGBA, with red in the low byte.
import { choosePalette } from "./choose.ts";
import { ditheredIndices, nearestIndices } from "./map.ts";
import { swatchesOf, WordTable } from "./swatches.ts";

export interface IndexedPicture {
  readonly palette: Uint32Array;
  readonly indices: Uint8Array;
}

/** Nothing if the picture has more than `most` colours. All transparent pixels count as one. */
export function indexExactly(words: Uint32Array, most: number): IndexedPicture | undefined {
  const table = new WordTable(most);
  const indices = new Uint8Array(words.length);
  for (let i = 0, index = 0; i < words.length; i++) {
    if (i === 0 || words[i] !== words[i - 1]) index = table.numberOf(words[i] >>> 24 === 0 ? 0 : words[i]);
    if (index < 0) return undefined;
    indices[i] = index;
  }
  return { palette: table.words.subarray(0, table.count), indices };
}

export function indexWith(palette: Uint32Array, words: Uint32Array, width: number, dither: boolean): IndexedPicture {
  return { palette, indices: dither ? ditheredIndices(words, width, palette) : nearestIndices(words, palette) };
}

/** A picture with no more than `most` colours keeps them exactly. */
export function indexColors(words: Uint32Array, width: number, most: number, dither: boolean): IndexedPicture {
  return indexExactly(words, most) ?? indexWith(choosePalette(swatchesOf(words), most), words, width, dither);
}

/** The same picture, with its palette in ascending order of `rank`. Changes the indices in place. */
export function sortedBy({ palette, indices }: IndexedPicture, rank: (word: number) => number): IndexedPicture {
  const sorted = palette.toSorted((a, b) => rank(a) - rank(b));
  const moved = Uint8Array.from(palette, (word) => sorted.indexOf(word));
  for (let i = 0; i < indices.length; i++) indices[i] = moved[indices[i]];
  return { palette: sorted, indices };
}

/** The palette's colours as a file lists them. */
export const rgbOf = (palette: Uint32Array): number[] =>
  [...palette].flatMap((word) => [word & 255, (word >> 8) & 255, (word >> 16) & 255]);
