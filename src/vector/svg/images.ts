// Bitmaps as data URLs: a JPEG or a PNG by its own codes where it can be, and anything else as a new PNG.

import { Matrix } from "../../geometry/matrix.ts";
import type { Bitmap } from "../../list/picture.ts";
import { toBase64 } from "../../support/base64.ts";
import type { Work } from "../../support/errand.ts";
import { barePng, cutJpeg, cutPixels, isWhole, type Part } from "../embedding/cut.ts";
import { encodePngInBands } from "../embedding/encode.ts";
import { hasAlpha } from "../scene/bitmaps.ts";
import { type Definitions, transformAttribute } from "./markup.ts";

interface ImageFile {
  readonly file: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly toBitmap: Matrix;
}

function* pngOf(bitmap: Bitmap, part: Part): Work<ImageFile> {
  const file = barePng(bitmap);
  const own = file && { file, width: bitmap.width, height: bitmap.height, toBitmap: Matrix.IDENTITY };
  if (own && isWhole(part, bitmap)) return own;
  const cut = yield* cutPixels(bitmap, part);
  const made = { ...cut, file: yield* encodePngInBands(cut.pixels, hasAlpha(cut.pixels.data)) };
  return own && part.scale === 1 && own.file.length <= made.file.length ? own : made;
}

/** It measures one unit for each of the bitmap's pixels. `quality` is for a bitmap that is a JPEG. */
export function* defineImage(definitions: Definitions, bitmap: Bitmap, part: Part, quality?: number): Work<string> {
  const jpeg = yield* cutJpeg(bitmap, part, { holdsInks: false, needsProfileInside: true, quality });
  const { file, width, height, toBitmap } = jpeg ?? (yield* pngOf(bitmap, part));
  yield;
  const url = `data:image/${jpeg ? "jpeg" : "png"};base64,${toBase64(file)}`;
  const box = ` width="${width}" height="${height}" preserveAspectRatio="none"`;
  return definitions.define("image", `${box}${transformAttribute(toBitmap)} xlink:href="${url}"/>`);
}
