// A part of a bitmap, in the form that a file stores it: the codes of its own file where they serve, or else pixels.
import { ByteReader, concat, hasText } from "../../codecs/bytes.ts";
import { describeJpeg, type JpegDescription } from "../../codecs/jpeg/header.ts";
import { SIGNATURE } from "../../codecs/png/chunks.ts";
import { DEFAULT_FORMAT } from "../../color/format.ts";
import type { Pixels } from "../../color/pixels.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { ColorModel } from "../../kernel/jpeg/abi.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Bitmap } from "../../list/picture.ts";
import { PLAIN_STYLE } from "../../list/style.ts";
import { StoredBitmap, SurfaceBitmap } from "../../render/bitmap.ts";
import { contains } from "../../render/box.ts";
import { Snapshot } from "../../render/snapshot.ts";
import type { Work } from "../../support/errand.ts";
import { isJpeg, turningOf, withSurface } from "../scene/bitmaps.ts";
import { boundsOf, rectangleIn } from "../scene/nodes.ts";
import { encodeJpegInBands } from "./encode.ts";
import { bareSegments, fileOf } from "./jpeg.ts";
import { cropJpeg } from "./jpeg-crop.ts";

/** Whole pixels of a bitmap, with `scale` stored pixels each way for one of them. That is at most 1. */
export interface Part extends Rectangle {
  readonly scale: number;
}

interface Stored {
  readonly width: number;
  readonly height: number;
  /** From the stored pixels to the bitmap's. */
  readonly toBitmap: Matrix;
}

export type JpegCut = Stored & { readonly kind: "jpeg"; readonly file: Uint8Array; readonly jpeg: JpegDescription };
export type PixelCut = Stored & { readonly kind: "pixels"; readonly pixels: Pixels<Uint8Array> };

/** What a format can hold of a JPEG. */
export interface JpegRules {
  readonly holdsInks: boolean;
  /** Otherwise it has the profile beside the file. */
  readonly needsProfileInside: boolean;
  readonly quality: number | undefined;
}

/** For a JPEG that has to be encoded again: if it is made smaller, and if it is only cropped. */
const REDUCED_QUALITY = 0.9;
const CROPPED_QUALITY = 0.95;

export const isWhole = (part: Part, { width, height }: Bitmap): boolean =>
  part.scale === 1 && part.width === width && part.height === height;

/** A few milliseconds of reading. */
const PIXELS_AT_ONCE = 2 ** 17;

/** A snapshot of a canvas may have kept only the areas that were drawn, and a part can span several of them. */
function holding(bitmap: Bitmap, { x, y, width, height }: Part): Bitmap {
  if (!(bitmap instanceof Snapshot)) return bitmap;
  const wanted = { left: x, top: y, right: x + width, bottom: y + height };
  return bitmap.parts().some(({ box }) => contains(box, wanted)) ? bitmap : SurfaceBitmap.of(bitmap.read("srgb"));
}

export function* cutPixels(bitmap: Bitmap, part: Part): Work<PixelCut> {
  const [width, height] = [part.width, part.height].map((side) => Math.max(Math.round(side * part.scale), 1));
  const toBitmap = new Matrix(part.width / width, 0, 0, part.height / height, part.x, part.y);
  // Pixels that were made for the file are straight already, and would be rounded on a surface.
  if (isWhole(part, bitmap) && !(bitmap instanceof StoredBitmap))
    return { kind: "pixels", width, height, toBitmap, pixels: bitmap.read("srgb") };
  let source = bitmap;
  const style = { ...PLAIN_STYLE, imageSmoothingEnabled: part.scale < 1, imageSmoothingQuality: "high" } as const;
  const pixels = { width, height, colorSpace: "srgb", data: new Uint8Array(4 * width * height) } as const;
  const step = Math.ceil(PIXELS_AT_ONCE / width);
  for (let top = 0; top < height; top += step) {
    // The canvas may have changed in a pause.
    source = holding(source, part);
    const rows = Math.min(step, height - top);
    withSurface(width, rows, DEFAULT_FORMAT, (backend, surface) => {
      backend.image(source, part, { x: 0, y: -top, width, height }, style);
      surface.read(
        { ...pixels, height: rows, data: pixels.data.subarray(4 * width * top, 4 * width * (top + rows)) },
        0,
        0,
      );
    });
    yield;
  }
  return { kind: "pixels", width, height, toBitmap, pixels };
}

function* withoutLoss(file: Uint8Array, jpeg: JpegDescription, part: Rectangle, rules: JpegRules): Work<JpegCut> {
  const turning = turningOf(jpeg);
  const wanted = rectangleIn(boundsOf(part).through(turning.invert() as Matrix));
  const segments = bareSegments(file, rules.needsProfileInside);
  const isAll = wanted.width === jpeg.width && wanted.height === jpeg.height;
  const cropped = isAll ? null : yield* cropJpeg(segments, wanted);
  const { x, y, width, height } = cropped?.area ?? { ...jpeg, x: 0, y: 0 };
  const toBitmap = turning.translate(x, y);
  return { kind: "jpeg", width, height, toBitmap, jpeg, file: fileOf(cropped?.segments ?? segments) };
}

/** Null unless the bitmap is a JPEG that the format can hold as one. */
export function* cutJpeg(bitmap: Bitmap, part: Part, rules: JpegRules): Work<JpegCut | null> {
  const jpeg = isJpeg(bitmap) ? describeJpeg(bitmap.file as Uint8Array) : null;
  const hasInks = jpeg !== null && jpeg.model >= ColorModel.Cmyk;
  if (!jpeg?.isPortable || (hasInks && !rules.holdsInks)) return null;
  // Our encoder has no inks, so those keep their resolution and their quality.
  const isReduced = part.scale < 1 && !hasInks;
  const own = isReduced ? null : yield* withoutLoss(bitmap.file as Uint8Array, jpeg, part, rules);
  const isUncropped = own?.width === jpeg.width && own.height === jpeg.height && !isWhole(part, bitmap);
  if (own && (hasInks || (rules.quality === undefined && !isUncropped))) return own;
  const { pixels, ...stored } = yield* cutPixels(bitmap, part);
  const quality = rules.quality ?? (isReduced ? REDUCED_QUALITY : CROPPED_QUALITY);
  const file = yield* encodeJpegInBands(pixels, quality);
  return own && own.file.length <= file.length ? own : { ...stored, kind: "jpeg", file, jpeg: describeJpeg(file) };
}

/** The chunks that bear on the pixels. The others hold text, times and EXIF. */
const PICTURE_CHUNKS = /^(IHDR|PLTE|IDAT|IEND|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|sBIT)$/;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;

/** The bitmap's own file, if that is a still, upright PNG with nothing missing. */
export function barePng({ file }: Bitmap): Uint8Array | null {
  if (!file || !hasText(file, 0, "\x89PNG")) return null;
  const pieces = [file.subarray(0, SIGNATURE.length)];
  for (const reader = new ByteReader(file, SIGNATURE.length); reader.remaining >= CHUNK_FRAME_BYTES; ) {
    const [start, length, type] = [reader.position, reader.uint(4), reader.text(4)];
    if (type === "acTL" || type === "eXIf" || length + 4 > reader.remaining) return null;
    reader.skip(length + 4);
    if (PICTURE_CHUNKS.test(type)) pieces.push(file.subarray(start, reader.position));
    if (type === "IEND") return concat(pieces);
  }
  return null;
}
