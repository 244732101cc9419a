// sRGB pixels as a file, a band at a time.
import type { EncodeOptions } from "../../codecs/encode-options.ts";
import { encodeJpegBand, startJpeg } from "../../codecs/jpeg/encode.ts";
import { bandHeight, encodeBands, type RowSource } from "../../codecs/png/bands.ts";
import { startPng } from "../../codecs/png/encode.ts";
import type { Pixels } from "../../color/pixels.ts";
import type { Work } from "../../support/errand.ts";

function* bandsOf<Band>(
  { width, height, data }: Pixels<Uint8Array>,
  encode: (source: RowSource, top: number, bottom: number) => Band,
): Work<Band[]> {
  const read = (into: Uint8Array, top: number): void =>
    into.set(data.subarray(4 * width * top).subarray(0, into.length));
  const [bands, step] = [[] as Band[], bandHeight(width)];
  for (let top = 0; top < height; top += step) {
    bands.push(encode({ width, height, read }, top, Math.min(top + step, height)));
    yield;
  }
  return bands;
}

export function* encodePngInBands(
  pixels: Pixels<Uint8Array>,
  keepsAlpha: boolean,
  options: EncodeOptions = {},
): Work<Uint8Array> {
  const bands = yield* bandsOf(pixels, (source, top, bottom) => encodeBands(source, top, bottom, options, keepsAlpha));
  return startPng(pixels, "srgb", options)(bands.flat());
}

export function* encodeJpegInBands(pixels: Pixels<Uint8Array>, quality: number): Work<Uint8Array> {
  const bands = yield* bandsOf(pixels, (source, top, bottom) => encodeJpegBand(source, top, bottom, { quality }));
  return startJpeg(pixels, "srgb", { quality })(bands);
}
