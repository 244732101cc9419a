import { encodeJpegBand, type JpegBand, startJpeg } from "../../codecs/jpeg/encode.ts";
import type { Frame } from "../frame.ts";
import type { File, FileRequest, Product } from "../product.ts";
import { LEAST_BAND_ROWS } from "../thresholds.ts";

export function jpegInBands(frame: Frame, { options, colorSpace }: FileRequest): Product<JpegBand, File> {
  const { width, height, format } = frame;
  // A JPEG shows its pixels on black, and premultiplied bytes are that already.
  const isOnBlack = !format.isFloat && format.colorSpace === colorSpace;
  return {
    bandRows: LEAST_BAND_ROWS,
    costPerPixel: 4e-6,
    returnsPixels: false,
    modules: ["jpeg"],
    makePart({ top, bottom, surface, surfaceTop }) {
      const read = (data: Uint8Array, row: number): void =>
        isOnBlack
          ? surface.copyRowsTo(data, row - surfaceTop)
          : surface.read({ width, height: data.length / (4 * width), colorSpace, data }, 0, row - surfaceTop);
      return encodeJpegBand({ width, height, read, isOnBlack }, top, bottom, options);
    },
    buffersOf: (band) => band.map(({ tokens }) => tokens.buffer as ArrayBuffer),
    join: startJpeg(frame, colorSpace, options),
  };
}
