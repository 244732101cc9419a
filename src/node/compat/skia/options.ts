// The arguments of skia-canvas's exports. Unlike the other libraries, it refuses a value that is out of range.
import { fileURLToPath } from "node:url";
import { checkDensity } from "../../../api/vector-files.ts";
import { quote, toDictionary, toEnum } from "../../../api/webidl.ts";
import type { EncodeOptions } from "../../../codecs/encode-options.ts";
import type { Color } from "../../../color/color.ts";
import { parseColor } from "../../../css/color.ts";
import { unsupported } from "../lacking.ts";
import { type OutputType, toOutputType } from "../options.ts";

/** A file name's extension, or a media type. */
export type ExportFormat = "png" | "jpg" | "jpeg" | "webp" | "avif" | "gif" | "raw" | "pdf" | "svg" | (string & {});

export interface RenderOptions {
  /** From 1, or back from the last if negative. Default: the last, or all of them in a PDF. */
  page?: number;
  /** A colour to put under the drawing. */
  matte?: string;
  /** Pixels for each unit. In PDF and SVG, it applies to the parts that have to be rasterized. */
  density?: number;
  /** Ignored: coverage is exact. */
  msaa?: number | boolean;
}

export interface ExportOptions extends RenderOptions {
  /** From 0 to 1. Default: 0.92, though a PDF's images are lossless unless it is given. */
  quality?: number;
  /** SVG: false writes text as text. */
  outline?: boolean;
  /** JPEG: keeps colour at half the resolution. */
  downsample?: boolean;
  /** PNG. */
  filters?: "none" | "all" | "auto";
  /** Raw pixels. */
  colorType?: "rgba" | "RGBA8888" | "bgra" | "BGRA8888" | "rgb" | "RGB888x";
  premultiplied?: boolean;
}

export interface SaveOptions extends ExportOptions {
  /** Default: by the file's extension. */
  format?: ExportFormat;
}

export type ExportType = Exclude<OutputType, "raw"> | "application/octet-stream";

/** Checked. */
export interface Export extends Omit<ExportOptions, "matte"> {
  readonly type: ExportType;
  readonly matte: Color | undefined;
}

const DEFAULT_QUALITY = 0.92;

function toExportType(format: unknown = "png"): ExportType {
  const type = toOutputType(`${format}`.replace(/^\./, "").replace(/octet-stream$/i, "raw"));
  return type === "raw" ? "application/octet-stream" : type;
}

export function toMatte(matte: string | undefined): Color | undefined {
  const color = matte == null ? undefined : parseColor(`${matte}`);
  if (color === null) throw new TypeError(`The matte must be a colour, but is ${quote(`${matte}`)}`);
  return color;
}

/** A number in place of the options is a quality. */
export function toExport(format: unknown, value: ExportOptions | number | undefined): Export {
  const options = typeof value === "number" ? { quality: value } : toDictionary(value, "The options");
  const { quality = 0, colorType = "rgba" } = options;
  if (options.density !== undefined) checkDensity(options.density);
  if (!(quality >= 0 && quality <= 1)) throw new RangeError(`The quality must be from 0 to 1, but is ${quality}`);
  if (!/^(rgba|RGBA8888|bgra|BGRA8888|rgb|RGB888x)$/.test(colorType))
    throw unsupported(`The colour type ${quote(colorType)}`);
  return { ...options, type: toExportType(format), matte: toMatte(options.matte) };
}

export function toEncodeOptions({ quality = DEFAULT_QUALITY, downsample, filters }: Export): EncodeOptions {
  const isUnfiltered = toEnum(filters, ["none", "all", "auto"], "filters", "auto") === "none";
  return { quality, chromaSubsampling: Boolean(downsample), filters: isUnfiltered ? ["none"] : undefined };
}

/** `{}` in a name stands for the page's number, and `{3}` pads that to three digits. */
const PAGE_NUMBER = /\{(\d{0,2})\}/g;

/** The files that `toFile` writes, and what goes in each. A name such as `chart@2x.png` gives the density. */
export function toFiles(
  file: string | URL,
  value: SaveOptions | number | undefined,
  pageCount: number,
): [string, Export][] {
  const path = file instanceof URL ? fileURLToPath(file) : `${file}`;
  const [, scale, extension] = /(?:@(\d+)x)?\.(\w+)$/.exec(path) ?? [];
  const format = (typeof value === "object" && value?.format) || extension;
  if (!format) throw new TypeError(`Cannot tell the format of ${quote(path)}: give it an extension, or pass a format`);
  const settings = toExport(format, value);
  const one = { ...settings, density: settings.density ?? (Number(scale) || undefined) };
  if (path.search(PAGE_NUMBER) < 0) return [[path, one]];
  const pages =
    one.page === undefined ? Array.from({ length: pageCount }, (_, i) => i + 1) : [pageIndex(one.page, pageCount) + 1];
  return pages.map((page) => [
    path.replace(PAGE_NUMBER, (_, digits) => `${page}`.padStart(digits || `${pageCount}`.length, "0")),
    { ...one, page },
  ]);
}

export function pageIndex(page: number, pageCount: number): number {
  if (Number.isInteger(page) && page !== 0 && Math.abs(page) <= pageCount)
    return page < 0 ? pageCount + page : page - 1;
  throw new RangeError(`There is no page ${page}: the canvas has ${pageCount}`);
}
