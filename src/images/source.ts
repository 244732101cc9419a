// What decoding leaves of a large picture: plain data, from which any thread can take any rows.
import type { IndexedJpeg } from "../codecs/jpeg/indexed.ts";
import type { Reduction } from "../codecs/jpeg/kernel.ts";
import type { Gamut } from "../codecs/profile/convert.ts";
import type { Size } from "../codecs/raster.ts";
import type { ColorSpace } from "../color/color.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Box } from "../render/box.ts";
import type { Surface } from "../render/surface.ts";
import { once } from "../support/once.ts";

const jpegRows = once(() => require("./jpeg-rows.ts") as typeof import("./jpeg-rows.ts"));

/** From this many pixels, a picture is drawn in strips and does not go into the kernel whole. */
export const PHOTO_PIXELS = 2 ** 20;

/** A JPEG's colours are converted as its rows are decoded, for a canvas of this gamut. */
export type Source = { readonly pixels: Pixels<Uint8Array> } | { readonly jpeg: IndexedJpeg; readonly gamut: Gamut };

/** A source's picture, upright. Boxes are in the pixels of a reduction. */
export interface Rows extends Size {
  readonly colorSpace: ColorSpace;
  readonly mostReduction: Reduction;
  /** A reduced picture has whole pixels, so it may begin this many of the full picture's before that does. */
  overhang(reduction: Reduction): readonly [x: number, y: number];
  /** The least that can be had of the picture that holds `box`. */
  stripAround(box: Box, reduction: Reduction): Box;
  fill(surface: Surface, strip: Box, reduction: Reduction): void;
}

export function rowsOf(source: Source): Rows {
  if ("jpeg" in source) return new (jpegRows().JpegRows)(source.jpeg, source.gamut);
  const { pixels } = source;
  const { width, height, colorSpace } = pixels;
  return {
    ...{ width, height, colorSpace },
    mostReduction: 1,
    overhang: () => [0, 0],
    stripAround: ({ top, bottom }) => ({ left: 0, top, right: width, bottom }),
    fill: (surface, { top }) => surface.write(pixels, 0, -top, 0, top, width, surface.height),
  };
}

/** The same source, with what is bulky in the memory that `take` gives. */
export function copyOfSource(source: Source, take: (bytes: number) => Uint8Array): Source {
  const copy = (bytes: Uint8Array): Uint8Array => {
    const room = take(bytes.length);
    room.set(bytes);
    return room;
  };
  if ("pixels" in source) return { pixels: { ...source.pixels, data: copy(source.pixels.data) } };
  const { data, eighth } = source.jpeg;
  return { ...source, jpeg: { ...source.jpeg, data: copy(data), eighth: eighth && copy(eighth) } };
}

export const bulkOf = (source: Source): Uint8Array[] =>
  "pixels" in source ? [source.pixels.data] : [source.jpeg.data, source.jpeg.eighth].filter((bytes) => !!bytes);
