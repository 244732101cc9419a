// What to make of a document, as plain data that has been checked. Every entry's arguments are translated into it.
import { canEncode, type EncodedType } from "../../codecs/encode.ts";
import type { EncodeOptions } from "../../codecs/encode-options.ts";
import type { Color } from "../../color/color.ts";
import type { LayoutName } from "../../color/layouts.ts";
import type { VectorOptions } from "../../vector/options.ts";
import { quote } from "../webidl.ts";

export type VectorType = "application/pdf" | "image/svg+xml";
export type FileType = EncodedType | VectorType | "raw";

interface Request<Type extends FileType, Options> {
  readonly type: Type;
  readonly options: Options;
  /** From 1, or back from the last if negative. Default: the last, or all of them in a PDF. */
  readonly page?: number | undefined;
  /** Pixels for each unit of a vector canvas. In PDF and SVG, of the parts that have to be rasterized. */
  readonly density?: number | undefined;
  /** Goes under the finished drawing, so it also shows where that was cleared. */
  readonly matte?: Color | undefined;
}

/** Four bytes a pixel. */
export interface RawLayout {
  readonly order: "rgba" | "bgra";
  /** "dropped" is straight colours with an alpha of 255. */
  readonly alpha: "straight" | "premultiplied" | "dropped";
  /** What those four bytes are then packed into. */
  readonly packing?: LayoutName;
}

export type ImageRequest = Request<EncodedType, EncodeOptions>;
export type RawRequest = Request<"raw", RawLayout>;
export type VectorRequest = Request<VectorType, VectorOptions>;
export type ExportRequest = ImageRequest | RawRequest | VectorRequest;

export const isVectorType = (type: string): type is VectorType =>
  type === "application/pdf" || type === "image/svg+xml";

export const isVectorRequest = (request: ExportRequest): request is VectorRequest => isVectorType(request.type);

/** As messages call them. In lower case, these are the formats' short names. */
export const FORMAT_NAMES: Record<FileType, string> = {
  "image/png": "PNG",
  "image/jpeg": "JPEG",
  "image/webp": "WebP",
  "image/avif": "AVIF",
  "image/gif": "GIF",
  "image/x-portable-pixmap": "PPM",
  "application/pdf": "PDF",
  "image/svg+xml": "SVG",
  raw: "raw",
};

const ALIASES = new Map([
  ["jpg", "jpeg"],
  ["x-portable-pixmap", "ppm"],
]);

/** From a media type or a format's short name. */
export function toNamedType(value: unknown = "png"): FileType {
  const given = `${value}`.toLowerCase().replace(/^(image|application)\/|\+xml$/g, "");
  const name = ALIASES.get(given) ?? given;
  const type = (Object.keys(FORMAT_NAMES) as FileType[]).find((each) => FORMAT_NAMES[each].toLowerCase() === name);
  if (type) return type;
  const formats = "PNG, JPEG, WebP, AVIF, GIF, PPM, PDF, SVG and raw pixels";
  throw new Error(`${quote(`${value}`)} output is not supported by exact-canvas, which writes ${formats}`);
}

/** The standard's rule: a type that the canvas cannot write means PNG. */
export function toStandardType(isVector: boolean, value: unknown = "image/png"): EncodedType | VectorType {
  const type = `${value}`.toLowerCase();
  return canEncode(type) || (isVector && isVectorType(type)) ? type : "image/png";
}
