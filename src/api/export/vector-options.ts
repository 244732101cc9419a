// The options of PDF and SVG files.
import type { VectorOptions } from "../../vector/options.ts";
import { mustBe, type Options } from "../options.ts";
import type { VectorType } from "./request.ts";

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
  /** A CSS colour to put under the drawing. */
  matte?: string;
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
  /** A CSS colour to put under the drawing. */
  matte?: string;
}

/** By its tag, since it may come from another realm. */
function readDate(options: Options, name: string): Date | undefined {
  const value = options.value(name);
  if (value === undefined) return undefined;
  const year = Object.prototype.toString.call(value) === "[object Date]" ? (value as Date).getUTCFullYear() : NaN;
  if (year >= 0 && year <= 9999) return new Date(+(value as Date));
  throw new TypeError(mustBe(name, "a Date from the years 0 to 9999", value));
}

function readPdf(options: Options): VectorOptions {
  return {
    author: options.text("author"),
    keywords: options.text("keywords"),
    creator: options.text("creator"),
    producer: options.text("producer"),
    creationDate: readDate(options, "creationDate"),
    modDate: readDate(options, "modDate"),
    compressionLevel: options.integer("compressionLevel", 0, 9),
  };
}

function readSvg(options: Options): VectorOptions {
  const idPrefix = options.text("idPrefix");
  if (idPrefix !== undefined && !/^[a-z_][\w-]*$/i.test(idPrefix))
    throw new TypeError(mustBe("idPrefix", 'a letter and then letters, digits, "-" or "_"', idPrefix));
  return { idPrefix, outline: options.flag("outline") };
}

/** All but the quality, whose scale depends on the call. */
export function readVectorOptions(type: VectorType, options: Options): VectorOptions {
  const [subject, description] = [options.text("subject"), options.text("description")];
  const own = type === "application/pdf" ? readPdf(options) : readSvg(options);
  return { title: options.text("title"), subject: subject ?? description, ...own };
}
