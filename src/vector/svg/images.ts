// Bitmaps as data URLs, at their full resolution: a JPEG or a PNG as it came, and anything else as a new PNG.
import { hasText } from "../../codecs/bytes.ts";
import { encodeImage } from "../../codecs/encode.ts";
import { describeJpeg } from "../../codecs/jpeg/header.ts";
import { readChunks } from "../../codecs/png/read-chunks.ts";
import { ColorModel } from "../../kernel/jpeg/abi.ts";
import type { Bitmap } from "../../list/picture.ts";
import { toBase64 } from "../../support/base64.ts";
import { isJpeg, turningOf } from "../scene/bitmaps.ts";
import { type Definitions, transformAttribute } from "./markup.ts";

function defineFile(
  definitions: Definitions,
  type: string,
  file: Uint8Array,
  size: { width: number; height: number },
  more = "",
): string {
  const url = `data:image/${type};base64,${toBase64(file)}`;
  const box = ` width="${size.width}" height="${size.height}" preserveAspectRatio="none"`;
  return definitions.define("image", `${box}${more} xlink:href="${url}"/>`);
}

/** It measures one unit for each pixel. */
export function defineImage(definitions: Definitions, bitmap: Bitmap): string {
  const { file } = bitmap;
  const jpeg = file && isJpeg(bitmap) ? describeJpeg(file) : null;
  if (file && jpeg?.isPortable && jpeg.model < ColorModel.Cmyk) {
    // Only some readers turn a picture as its EXIF data says, so that is blanked, and the element is turned.
    const turning = transformAttribute(turningOf(jpeg));
    const upright = turning && jpeg.exif ? file.slice().fill(0, ...spanOf(jpeg.exif, file)) : file;
    return defineFile(definitions, "jpeg", upright, jpeg, turning);
  }
  const chunks = file && hasText(file, 0, "\x89PNG") ? readChunks(file).chunks : null;
  const isPlainPng = file && chunks && !chunks.has("acTL") && !chunks.has("eXIf");
  return defineFile(definitions, "png", isPlainPng ? file : encodeImage(bitmap.read("srgb"), "image/png"), bitmap);
}

function spanOf(part: Uint8Array, whole: Uint8Array): [start: number, end: number] {
  const start = part.byteOffset - whole.byteOffset;
  return [start, start + part.length];
}
