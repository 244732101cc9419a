import { type Band, bandHeight, encodeBands } from "../../codecs/png/bands.ts";
import { startPng } from "../../codecs/png/encode.ts";
import type { Frame } from "../frame.ts";
import type { File, FileRequest, Product } from "../product.ts";

/** A file has one format. The memo says that some band needs alpha, and then those without are made again. */
export function pngInBands(frame: Frame, { options, colorSpace }: FileRequest): Product<Band[], File> {
  const { width, height } = frame;
  const fromBands = startPng(frame, colorSpace, options);
  return {
    bandRows: bandHeight(width),
    costPerPixel: 3e-6,
    returnsPixels: false,
    modules: ["png"],
    makePart({ top, bottom, surface, surfaceTop }, memo) {
      const read = (data: Uint8Array, row: number): void =>
        surface.read({ width, height: data.length / (4 * width), colorSpace, data }, 0, row - surfaceTop);
      const bands = encodeBands({ width, height, read }, top, bottom, options, Atomics.load(memo, 0) === 1);
      if (bands[0].hasAlpha) Atomics.store(memo, 0, 1);
      return bands;
    },
    isOutdated: (bands, memo) => !bands[0].hasAlpha && Atomics.load(memo, 0) === 1,
    join: (parts) => fromBands(parts.flat()),
  };
}
