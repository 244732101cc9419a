// A canvas as a file: toDataURL, toBlob and convertToBlob.
import { canEncode, type EncodedType, namesColorSpace } from "../codecs/encode.ts";
import type { EncodeOptions } from "../codecs/encode-options.ts";
import type { ColorSpace } from "../color/color.ts";
import { gamutOf } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import type { RasterSheet } from "../sheet/raster-sheet.ts";
import { queueTask } from "../support/queue-task.ts";
import { BACKING, type Backing } from "./backing.ts";
import { warnOfOverdueImages } from "./image-events.ts";
import {
  checkDensity,
  isVectorType,
  type PdfConfig,
  type SvgConfig,
  toVectorOptions,
  type VectorType,
  vectorFile,
} from "./vector-files.ts";
import { domError, toDictionary } from "./webidl.ts";

export interface ImageEncodeOptions extends PdfConfig, SvgConfig {
  /** A vector canvas also has "application/pdf" and "image/svg+xml", to which the inherited members apply. */
  type?: string;
  /** From 0 to 1, for JPEG, WebP and AVIF. */
  quality?: number;
  /** For a vector canvas: how many pixels to draw for each of its units. */
  density?: number;
}

/** Few enough to pass as arguments. */
const BYTES_PER_CALL = 8192;

/** A vector canvas is drawn afresh at another density. */
function withSheet<Result>(backing: Backing, density: number, use: (sheet: RasterSheet) => Result): Result {
  const action = "encode the pixels";
  warnOfOverdueImages();
  if (density === 1 || !backing.isVector) return use(backing.raster(action));
  const { sheetAtDensity } = require("../sheet/density.ts") as typeof import("../sheet/density.ts");
  const sheet = sheetAtDensity(backing.drawing(action), density);
  try {
    return use(sheet);
  } finally {
    sheet.reset();
  }
}

const colorSpaceOf = ({ format }: Backing, type: EncodedType | "raw"): ColorSpace =>
  namesColorSpace(type) ? gamutOf(format.colorSpace) : "srgb";

/** The canvas's pixels as they are now, for the caller to keep. */
export function snapshot(backing: Backing, type: EncodedType | "raw", density = 1): Pixels<Uint8Array> {
  return withSheet(backing, density, (sheet) => sheet.surface().toPixels(colorSpaceOf(backing, type)));
}

export function toDensity(backing: Backing, value: unknown): number {
  return value === undefined || !backing.isVector ? 1 : checkDensity(value);
}

export function encodeCanvas(backing: Backing, type: EncodedType, options: EncodeOptions, density = 1): Uint8Array {
  return withSheet(backing, density, (sheet) =>
    sheet.encode({ type, options, colorSpace: colorSpaceOf(backing, type) }),
  );
}

/** The same bytes as `encodeCanvas`, of the canvas as it is at the call. */
export function encodeCanvasLater(
  backing: Backing,
  type: EncodedType,
  options: EncodeOptions,
  density = 1,
): Promise<Uint8Array<ArrayBuffer>> {
  return withSheet(backing, density, (sheet) =>
    sheet.encodeLater({ type, options, colorSpace: colorSpaceOf(backing, type) }),
  );
}

export function isEmpty({ width, height }: Backing): boolean {
  return width === 0 || height === 0;
}

/** The standard's rule: a type that cannot be written means PNG. */
export function toEncodedType(value: unknown = "image/png"): EncodedType {
  const type = `${value}`.toLowerCase();
  return canEncode(type) ? type : "image/png";
}

/** The same, for a canvas that may be able to write PDF and SVG. */
export function toFileType({ isVector }: Backing, value: unknown = "image/png"): EncodedType | VectorType {
  const type = `${value}`.toLowerCase();
  return isVector && isVectorType(type) ? type : toEncodedType(type);
}

/** The standard's rule: anything but a number from 0 to 1 means the default. */
export function toQuality(value: unknown): number | undefined {
  return typeof value === "number" && value >= 0 && value <= 1 ? value : undefined;
}

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  return btoa(text);
}

/** Throws at once if the canvas cannot be read. */
function toBlob(
  backing: Backing,
  type: EncodedType | VectorType,
  options: { quality?: number },
  density = 1,
): Promise<Blob> {
  if (isVectorType(type))
    return Promise.resolve(new Blob([vectorFile(backing, type, toVectorOptions(options))], { type }));
  return encodeCanvasLater(backing, type, options, density).then((file) => new Blob([file], { type }));
}

abstract class EncodingMixin {
  /** @internal */
  declare readonly [BACKING]: Backing;
}

export abstract class CanvasEncoding extends EncodingMixin {
  /** A canvas with no pixels gives "data:,". */
  toDataURL(type: string = "image/png", quality: unknown = undefined): string {
    const encoded = toFileType(this[BACKING], type);
    if (isEmpty(this[BACKING])) return "data:,";
    const options = { quality: toQuality(quality) };
    const file = isVectorType(encoded)
      ? vectorFile(this[BACKING], encoded, options)
      : encodeCanvas(this[BACKING], encoded, options);
    return `data:${encoded};base64,${toBase64(file)}`;
  }

  /** The callback gets null if the canvas has no pixels, or is too large for the format. */
  toBlob(callback: (blob: Blob | null) => void, type: string = "image/png", quality: unknown = undefined): void {
    if (typeof callback !== "function") throw new TypeError("The callback of toBlob must be a function");
    const encoded = toFileType(this[BACKING], type);
    const deliver = (blob: Blob | null): void => queueTask(() => callback(blob));
    if (isEmpty(this[BACKING])) deliver(null);
    else toBlob(this[BACKING], encoded, { quality: toQuality(quality) }).then(deliver, () => deliver(null));
  }
}

export abstract class OffscreenCanvasEncoding extends EncodingMixin {
  async convertToBlob(options: ImageEncodeOptions = {}): Promise<Blob> {
    const { density, quality, type } = toDictionary(options, "The options");
    const settings = { quality: quality === undefined ? undefined : toQuality(+quality) };
    const encoded = toFileType(this[BACKING], type);
    if (isEmpty(this[BACKING])) throw domError("IndexSizeError", "A canvas with no pixels cannot be encoded");
    if (isVectorType(encoded)) return toBlob(this[BACKING], encoded, options);
    return toBlob(this[BACKING], encoded, settings, toDensity(this[BACKING], density)).catch((error: Error) => {
      throw domError("EncodingError", error.message);
    });
  }
}
