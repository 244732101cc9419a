import { decodeImage } from "../codecs/decode.ts";
import { encodeImage } from "../codecs/encode.ts";
import { fromBase64, toBase64 } from "../support/base64.ts";
import type { Picture } from "./picture.ts";

/** The file is not tagged with a colour space, so that its levels come back untouched. */
export function toPng({ width, height, data }: Picture): Uint8Array {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return encodeImage({ width, height, data: bytes, colorSpace: "srgb" }, "image/png");
}

export const toPngBase64 = (picture: Picture): string => toBase64(toPng(picture));

/** Checks the header first, so that a small file cannot take more memory than `width` and `height` ask for. */
export function fromPngBase64(base64: string, width: number, height: number): Picture {
  const file = fromBase64(base64);
  const header = new DataView(file.buffer);
  const isPng = file.length > 24 && String.fromCharCode(...file.subarray(1, 4), ...file.subarray(12, 16)) === "PNGIHDR";
  if (!isPng || header.getUint32(16) !== width || header.getUint32(20) !== height) {
    throw new Error(`it is not a PNG of ${width}×${height}`);
  }
  const picture = decodeImage(file);
  if (picture.width !== width) throw new Error("it is stored turned");
  return picture;
}
