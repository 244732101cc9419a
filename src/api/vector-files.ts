// A vector canvas as a PDF or an SVG file. The writers load on first use.
import { concat } from "../codecs/bytes.ts";
import { once } from "../support/once.ts";
import type { VectorOptions } from "../vector/options.ts";
import type { Backing } from "./backing.ts";
import { warnOfOverdueImages } from "./image-events.ts";
import { isObject, quote } from "./webidl.ts";

export type VectorType = "application/pdf" | "image/svg+xml";

export interface PdfConfig {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  creator?: string;
  /** Default: "exact-canvas". */
  producer?: string;
  /** No date is written unless it is given. */
  creationDate?: Date;
  modDate?: Date;
  /** Pixels for each point, in the parts that have to be rasterized. Default: 2. */
  density?: number;
  /** From 0 to 1: stores pixels as JPEG. By default they are stored without loss. */
  quality?: number;
  /** zlib's level, from 0 to 9. */
  compressionLevel?: number;
}

export interface SvgConfig {
  title?: string;
  description?: string;
  /** False writes `<text>` elements, which need the fonts where the file is shown. Default: true. */
  outline?: boolean;
  /** What every id starts with. By default it comes from the file's content. */
  idPrefix?: string;
  /** Pixels for each unit, in the parts that have to be rasterized. Default: 2. */
  density?: number;
}

export const pdfWriting = once(
  () => require("../vector/pdf/document.ts") as typeof import("../vector/pdf/document.ts"),
);
export const svgWriting = once(
  () => require("../vector/svg/document.ts") as typeof import("../vector/svg/document.ts"),
);

export const isVectorType = (type: string): type is VectorType =>
  type === "application/pdf" || type === "image/svg+xml";

/** Unlike a quality, a wrong density cannot be ignored: the picture would have another size than was meant. */
export function checkDensity(value: unknown, name = "density"): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  throw new RangeError(`The ${name} must be a number above 0, but is ${String(value)}`);
}

/** By its tag, since it may come from another realm. */
function toDate(value: unknown, name: string): Date | undefined {
  if (value === undefined || value === null) return undefined;
  const year = Object.prototype.toString.call(value) === "[object Date]" ? (value as Date).getUTCFullYear() : NaN;
  if (year >= 0 && year <= 9999) return new Date(+(value as Date));
  throw new TypeError(`The ${name} must be a Date from the years 0 to 9999, but is ${String(value)}`);
}

const toText = (value: unknown): string | undefined => (value === undefined || value === null ? undefined : `${value}`);

function toIdPrefix(value: unknown): string | undefined {
  const prefix = toText(value);
  if (prefix === undefined || /^[a-z_][\w-]*$/i.test(prefix)) return prefix;
  throw new TypeError(`The idPrefix must be a letter and then letters, digits, "-" or "_", but is ${quote(prefix)}`);
}

/** As for pixels, a quality or a level that is out of range means the default. */
export function toVectorOptions(value: unknown): VectorOptions {
  const config: PdfConfig & SvgConfig = isObject(value) ? value : {};
  const { density, quality = NaN, compressionLevel: level = NaN, outline } = config;
  return {
    title: toText(config.title),
    author: toText(config.author),
    subject: toText(config.subject ?? config.description),
    keywords: toText(config.keywords),
    creator: toText(config.creator),
    producer: toText(config.producer),
    creationDate: toDate(config.creationDate, "creationDate"),
    modDate: toDate(config.modDate, "modDate"),
    density: density === undefined ? undefined : checkDensity(density),
    quality: typeof quality === "number" && quality >= 0 && quality <= 1 ? quality : undefined,
    compressionLevel: Number.isInteger(level) && level >= 0 && level <= 9 ? level : undefined,
    outline: outline === undefined ? undefined : Boolean(outline),
    idPrefix: toIdPrefix(config.idPrefix),
  };
}

/** Throws unless the canvas keeps what the format needs. */
export function checkIsVector({ isVector }: Backing, type: VectorType): void {
  if (isVector) return;
  const name = type === "application/pdf" ? "pdf" : "svg";
  throw new Error(
    `${name.toUpperCase()} output needs a canvas made by createCanvas(width, height, "${name}") or "vector"`,
  );
}

/** A PDF has all the canvas's pages, and an SVG has the current one. */
export function vectorFile(backing: Backing, type: VectorType, options: VectorOptions): Uint8Array<ArrayBuffer> {
  warnOfOverdueImages();
  checkIsVector(backing, type);
  const drawing = backing.drawing("write a file");
  if (type === "image/svg+xml") {
    return svgWriting().writeSvg(drawing, { ...options, outline: options.outline ?? backing.outlinesText });
  }
  return backing.pages ? concat(backing.pages.file(drawing, options)) : pdfWriting().writePdf([drawing], options);
}
