// Bitmaps as image objects: a JPEG by its own codes, and anything else as colours and a soft mask.
import { ByteReader, concat } from "../../codecs/bytes.ts";
import { describeJpeg, type JpegDescription } from "../../codecs/jpeg/header.ts";
import { ColorType } from "../../codecs/png/chunks.ts";
import { readChunks } from "../../codecs/png/read-chunks.ts";
import { pixelWords } from "../../codecs/raster.ts";
import type { Pixels } from "../../color/pixels.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { ColorModel } from "../../kernel/jpeg/abi.ts";
import type { Bitmap } from "../../list/picture.ts";
import type { Work } from "../../support/errand.ts";
import { digestOfLong } from "../digest.ts";
import { cutJpeg, cutPixels, type Part } from "../embedding/cut.ts";
import { encodeJpegInBands, encodePngInBands } from "../embedding/encode.ts";
import type { ImageWriter } from "../embedding/store.ts";
import type { VectorOptions } from "../options.ts";
import { hasAlpha } from "../scene/bitmaps.ts";
import type { PdfFile } from "./file.ts";
import { reference } from "./syntax.ts";

export interface ImageObject {
  readonly id: number;
  /** From the unit square, in which PDF draws an image, to the bitmap's pixels. */
  readonly toPixels: Matrix;
}

const OPAQUE = 0xff000000;
/** PNG's filter that subtracts the row above. */
const UP = 2;
const ROWS_AT_ONCE = 64;

/** The first row is at the top of the unit square. */
const fromUnitSquare = (width: number, height: number): Matrix => new Matrix(width, 0, 0, -height, 0, height);

const imageEntries = (width: number, height: number, isSmooth: boolean): string =>
  `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}${isSmooth ? "/Interpolate true" : ""}`;

const predicted = (colors: number, bits: number, width: number): string =>
  `/BitsPerComponent ${bits}/Filter/FlateDecode/DecodeParms<</Predictor 15/Colors ${colors}/BitsPerComponent ${bits}/Columns ${width}>>`;

/**
 * A browser shows inks that have no profile as red = (1 − cyan)(1 − black), and so on, where a reader would imitate
 * a press. So the inks have the names by which a press knows them, and that formula for a screen.
 */
function plainInks(file: PdfFile): string {
  const program = `{1 exch sub 4 1 roll ${"1 exch sub 3 index mul 3 1 roll ".repeat(3)}4 -1 roll pop}`;
  const id = file.shareStream("/FunctionType 4/Domain[0 1 0 1 0 1 0 1]/Range[0 1 0 1 0 1]", concat([program]));
  return `[/DeviceN[/Cyan/Magenta/Yellow/Black]/DeviceRGB ${reference(id)}]`;
}

function jpegEntries(file: PdfFile, { model, icc }: JpegDescription): string {
  const count = model === ColorModel.Grey ? 1 : model >= ColorModel.Cmyk ? 4 : 3;
  const plain = (): string => (count === 4 ? plainInks(file) : count === 3 ? "/DeviceRGB" : "/DeviceGray");
  const space = icc ? `[/ICCBased ${reference(file.shareStream(`/N ${count}`, icc))}]` : plain();
  const parameters = model === ColorModel.Rgb ? "/DecodeParms<</ColorTransform 0>>" : "";
  return `/ColorSpace${space}/BitsPerComponent 8/Filter/DCTDecode${parameters}${count === 4 ? "/Decode[1 0 1 0 1 0 1 0]" : ""}`;
}

/**
 * Readers resample the colours apart from the mask, so the black of a transparent pixel would darken its neighbours.
 * It takes the colour of one of them instead, or else of the pixel before it, which costs nothing to store.
 */
function* opaqueColors({ width, height, data }: Pixels<Uint8Array>): Work<Uint8Array> {
  const pixels = pixelWords(data);
  const colors = new Uint32Array(pixels.length);
  for (let top = 0; top < height; top += ROWS_AT_ONCE) {
    spreadColors(pixels, colors, width, top * width, Math.min(top + ROWS_AT_ONCE, height) * width);
    yield;
  }
  return new Uint8Array(colors.buffer);
}

function spreadColors(pixels: Uint32Array, colors: Uint32Array, width: number, from: number, to: number): void {
  const around = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
  let color = from > 0 ? colors[from - 1] : 0;
  for (let at = from; at < to; at++) {
    if (pixels[at] & OPAQUE) color = pixels[at];
    else {
      for (let i = 0; i < around.length; i++) {
        const other = at + around[i];
        if (other < 0 || other >= pixels.length || !(pixels[other] & OPAQUE)) continue;
        color = pixels[other];
        break;
      }
    }
    colors[at] = color | OPAQUE;
  }
}

function* putSoftMask(file: PdfFile, { width, height, data }: Pixels<Uint8Array>, entries: string): Work<number> {
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0, from = 3, to = 0; y < height; y++) {
    rows[to++] = UP;
    for (let x = 0; x < width; x++, from += 4) rows[to++] = data[from] - (y > 0 ? data[from - 4 * width] : 0);
    if (y % ROWS_AT_ONCE === 0) yield;
  }
  return file.putEncoded(`${entries}/ColorSpace/DeviceGray${predicted(1, 8, width)}`, yield* file.compress(rows));
}

/** A PNG's compressed rows are a PDF's as they are. */
function putPng(file: PdfFile, png: Uint8Array, entries: string): number {
  const { chunks, stream } = readChunks(png);
  const header = new ByteReader(chunks.get("IHDR") as Uint8Array);
  const [width, , bits, type] = [header.uint(4), header.uint(4), header.uint(1), header.uint(1)];
  const palette = chunks.get("PLTE");
  let space = type === ColorType.RGB ? "/DeviceRGB" : "/DeviceGray";
  if (palette) space = `[/Indexed/DeviceRGB ${palette.length / 3 - 1} ${reference(file.shareStream("", palette))}]`;
  return file.putEncoded(
    `${entries}/ColorSpace${space}${predicted(type === ColorType.RGB ? 3 : 1, bits, width)}`,
    stream,
  );
}

function* putPixels(
  file: PdfFile,
  pixels: Pixels<Uint8Array>,
  isSmooth: boolean,
  options: VectorOptions,
): Work<number> {
  const { quality, compressionLevel } = options;
  const isOpaque = !hasAlpha(pixels.data);
  const colors = isOpaque ? pixels : { ...pixels, data: yield* opaqueColors(pixels) };
  let entries = imageEntries(pixels.width, pixels.height, isSmooth);
  if (!isOpaque) entries += `/SMask ${reference(yield* putSoftMask(file, pixels, entries))}`;
  yield;
  if (quality === undefined) return putPng(file, yield* encodePngInBands(colors, false, { compressionLevel }), entries);
  const jpeg = yield* encodeJpegInBands(colors, quality);
  return file.putEncoded(entries + jpegEntries(file, describeJpeg(jpeg)), jpeg);
}

/** Writes each picture once, however many bitmaps show it. */
function* putImage(
  file: PdfFile,
  bitmap: Bitmap,
  part: Part,
  isSmooth: boolean,
  options: VectorOptions,
): Work<ImageObject> {
  if (isSmooth)
    file.noteUnarchivable(
      "pages with images were written before pdfa was given. A PDFDocument takes its options first",
    );
  const rules = { holdsInks: true, needsProfileInside: false, quality: options.quality };
  const cut = (yield* cutJpeg(bitmap, part, rules)) ?? (yield* cutPixels(bitmap, part));
  yield;
  let entries = imageEntries(cut.width, cut.height, isSmooth);
  const toPixels = cut.toBitmap.multiply(fromUnitSquare(cut.width, cut.height));
  if (cut.kind === "pixels") {
    const key = yield* digestOfLong(entries, cut.pixels.data);
    return { id: yield* file.onceMade(key, () => putPixels(file, cut.pixels, isSmooth, options)), toPixels };
  }
  entries += jpegEntries(file, cut.jpeg);
  return { id: file.once(yield* digestOfLong(entries, cut.file), () => file.putEncoded(entries, cut.file)), toPixels };
}

export const imageWriter = (file: PdfFile, options: VectorOptions): ImageWriter<ImageObject> => ({
  // PDF/A forbids the request for smoothing, which most readers ignore anyway.
  variantOf: ({ isSmooth }) => isSmooth && !options.pdfa,
  put: (bitmap, part, isSmooth) => putImage(file, bitmap, part, isSmooth, options),
  onUndo: (undo) => file.onUndo(undo),
});
