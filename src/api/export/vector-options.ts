// The options of PDF and SVG files.
import { viewOfBytes } from "../../codecs/bytes.ts";
import {
  type Attachment,
  FACTUR_X_PROFILES,
  type PageBox,
  RELATIONSHIPS,
  type VectorOptions,
} from "../../vector/options.ts";
import { checkDensity, mustBe, Options } from "../options.ts";
import { isObject, quote } from "../webidl.ts";
import type { VectorType } from "./request.ts";

export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface PdfAttachment {
  name: string;
  /** A string is stored as UTF-8. */
  data: string | ArrayBufferView | ArrayBuffer;
  /** A media type. Default: "application/octet-stream". */
  type?: string;
  description?: string;
  /** What the file is to the document. Default: "Unspecified". */
  relationship?: "Source" | "Data" | "Alternative" | "Supplement" | "Unspecified";
  /** Default: the document's. */
  modDate?: Date;
}

/** An electronic invoice, as Factur-X and ZUGFeRD 2 have it. */
export interface FacturXInvoice {
  xml: string | ArrayBufferView | ArrayBuffer;
  profile: "MINIMUM" | "BASIC WL" | "BASIC" | "EN 16931" | "EXTENDED" | "XRECHNUNG";
}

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
  /** The most pixels that an image keeps for each point. By default it keeps them all. */
  maxImageDensity?: number;
  /** The language of the text, such as "de-CH". */
  lang?: string;
  /** Follows PDF/A-2b, or with 3 or any attachment PDF/A-3b. */
  pdfa?: boolean | 2 | 3;
  attachments?: readonly PdfAttachment[];
  /** Attaches the invoice and names it in the metadata. It implies PDF/A-3b. */
  facturX?: FacturXInvoice;
  /** The finished page: how many points in from each edge, or its rectangle. */
  trimBox?: number | Rect;
  /** How far the printing reaches, in the same way. Default: the whole page. */
  bleedBox?: number | Rect;
  /** From 0 to 1: stores all pixels as JPEG, at no more than this quality. By default nothing is lost. */
  quality?: number;
  /** zlib's level, from 0 to 9. */
  compressionLevel?: number;
}

export interface SvgConfig {
  title?: string;
  description?: string;
  /** The language of the text, such as "de-CH". */
  lang?: string;
  /** The most pixels that an image keeps for each unit. By default it keeps them all. */
  maxImageDensity?: number;
  /** From 0 to 1: JPEG images are stored at no more than this quality. */
  quality?: number;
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

const FILE_NAME = /^[^/\\\p{Control}]{1,255}$/u;
/** PDF stores it as a name, which has at most 127 bytes. */
const MEDIA_TYPE = /^(?=.{1,127}$)[\w.+-]+\/[\w.+-]+$/;
const LANGUAGE_TAG = /^(?=.{1,64}$)[a-z]{1,8}(-[a-z\d]{1,8})*$/i;

const matching =
  (pattern: RegExp) =>
  (value: unknown): value is string =>
    typeof value === "string" && pattern.test(value);

/** A copy, since the file may be written later. */
function readBytes(options: Options, name: string): Uint8Array {
  const value = options.value(name);
  const bytes = typeof value === "string" ? new TextEncoder().encode(value) : viewOfBytes(value)?.slice();
  if (bytes) return bytes;
  throw new TypeError(mustBe(`${name} to attach`, "a string or bytes", value));
}

function readAttachment(given: unknown, modDate: Date | undefined): Attachment {
  const options = new Options(given, "an attachment", true);
  const name = options.value("name");
  if (!matching(FILE_NAME)(name))
    throw new TypeError(mustBe("name of an attachment", "a file name with no folder", name));
  const attachment = {
    name,
    data: readBytes(options, "data"),
    type:
      options.checked("type", 'a media type such as "text/xml"', matching(MEDIA_TYPE)) ?? "application/octet-stream",
    description: options.text("description"),
    relationship: options.oneOf("relationship", RELATIONSHIPS) ?? "Unspecified",
    modDate: readDate(options, "modDate") ?? modDate,
  };
  options.finish();
  return attachment;
}

/** The two smallest profiles do not hold all that the pages show, so they are data and not an alternative. */
function readInvoice(given: unknown, modDate: Date | undefined): Attachment & NonNullable<VectorOptions["facturX"]> {
  const options = new Options(given, "facturX", true);
  const [data, profile] = [readBytes(options, "xml"), options.oneOf("profile", FACTUR_X_PROFILES)];
  if (!profile) throw new TypeError(`facturX needs a profile: ${FACTUR_X_PROFILES.join(", ")}`);
  options.finish();
  const name = profile === "XRECHNUNG" ? "xrechnung.xml" : "factur-x.xml";
  const relationship = profile === "MINIMUM" || profile === "BASIC WL" ? "Data" : "Alternative";
  return { name, data, type: "text/xml", description: "Factur-X invoice", relationship, modDate, profile };
}

function readArchiving(options: Options, modDate: Date | undefined): VectorOptions {
  const [given = [], invoice, part] = ["attachments", "facturX", "pdfa"].map((name) => options.value(name));
  if (!Array.isArray(given)) throw new TypeError(mustBe("attachments", "an array", given));
  const facturX = invoice === undefined ? undefined : readInvoice(invoice, modDate);
  const attachments = [...(facturX ? [facturX] : []), ...Array.from(given, (each) => readAttachment(each, modDate))];
  const names = new Set<string>();
  const twice = attachments.find(({ name }) => names.size === names.add(name).size);
  if (twice) throw new TypeError(`Two attachments have the name ${quote(twice.name)}`);
  if (part === 2 && attachments.length > 0) throw new TypeError("PDF/A-2 cannot have attachments: give pdfa as 3");
  if (part && part !== true && part !== 2 && part !== 3) options.reject("pdfa", "true, 2 or 3", "it is taken as true");
  return { attachments, facturX, pdfa: part || facturX ? (part === 3 || attachments.length > 0 ? 3 : 2) : undefined };
}

function readBox(options: Options, name: string): PageBox | undefined {
  const value = options.value(name);
  if (value === undefined || (typeof value === "number" && value >= 0 && value < Infinity)) return value;
  const { left, top, right, bottom } = (isObject(value) ? value : {}) as Rect;
  if ([left, top, right, bottom].every(Number.isFinite) && left < right && top < bottom)
    return { left, top, right, bottom };
  throw new RangeError(mustBe(name, "a margin of 0 or more, or a rectangle with left, top, right and bottom", value));
}

function readPdf(options: Options): VectorOptions {
  const [creationDate, modDate] = [readDate(options, "creationDate"), readDate(options, "modDate")];
  return {
    author: options.text("author"),
    keywords: options.text("keywords"),
    creator: options.text("creator"),
    producer: options.text("producer"),
    creationDate,
    modDate,
    compressionLevel: options.integer("compressionLevel", 0, 9),
    trimBox: readBox(options, "trimBox"),
    bleedBox: readBox(options, "bleedBox"),
    ...readArchiving(options, modDate ?? creationDate),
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
  const density = options.value("maxImageDensity");
  return {
    title: options.text("title"),
    subject: subject ?? description,
    lang: options.checked("lang", 'a language tag such as "en-GB"', matching(LANGUAGE_TAG)),
    maxImageDensity: density === undefined ? undefined : checkDensity(density, "maxImageDensity"),
    ...own,
  };
}
