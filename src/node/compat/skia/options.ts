// The arguments of skia-canvas's exports. Unlike the other libraries, it refuses a value that is out of range.
import { fileURLToPath } from "node:url";
import { pageIndex } from "../../../api/document.ts";
import {
  hasPalette,
  type PaletteConfig,
  type PictureConfig,
  readSizeOptions,
} from "../../../api/export/image-options.ts";
import { type ExportRequest, isVectorType, type RawLayout, toNamedType } from "../../../api/export/request.ts";
import { readSetting, vectorOptions } from "../../../api/export/translate.ts";

import { mustBe, Options } from "../../../api/options.ts";
import { quote, toDictionary, toEnum } from "../../../api/webidl.ts";
import { type ColorType, toColorType } from "./image-data.ts";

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

export interface ExportOptions extends RenderOptions, PaletteConfig, Pick<PictureConfig, "effort"> {
  /** From 0 to 1. Default: 0.92, though a PDF's images are lossless unless it is given. */
  quality?: number;
  /** SVG: false writes text as text. */
  outline?: boolean;
  /** JPEG: keeps colour at half the resolution. */
  downsample?: boolean;
  /** PNG. */
  filters?: "none" | "all" | "auto";
  /** Raw pixels. */
  colorType?: ColorType;
  premultiplied?: boolean;
}

export interface SaveOptions extends ExportOptions {
  /** Default: by the file's extension. */
  format?: ExportFormat;
}

const DEFAULT_QUALITY = 0.92;
const POINTS_PER_INCH = 72;

/** As in skia-canvas, 0 is the default. */
const toPage = (value: unknown = 0): number | undefined => (Number(value) === 0 ? undefined : Number(value));

function readLayout(options: Options): RawLayout {
  const colorType = toColorType(options.value("colorType"));
  const alpha = options.flag("premultiplied") ? "premultiplied" : "straight";
  if (/^(rgba|bgra)(8888)?$/i.test(colorType)) return { order: /^b/i.test(colorType) ? "bgra" : "rgba", alpha };
  return { order: "rgba", alpha, packing: colorType };
}

/** A number in place of the options is a quality. As in skia-canvas, every format takes all of its options. */
export function toSkiaRequest(
  format: unknown = "png",
  value?: ExportOptions | number,
  usualDensity?: number,
): ExportRequest {
  const [, name, scale] = /^(.*?)(?:@(\d+)x)?$/is.exec(`${format}`) as string[];
  const type = toNamedType(name.replace(/^\./, "").replace(/octet-stream$/i, "raw"));
  const given = typeof value === "number" ? { quality: value } : toDictionary(value, "The options");
  const options = new Options(given, "an export of exact-canvas/skia-canvas");
  const { matte, density = Number(scale) || usualDensity } = readSetting(options);
  const setting = { matte, density, page: toPage(options.value("page")) };
  const quality = given.quality ?? undefined;
  if (quality !== undefined && !(quality >= 0 && quality <= 1))
    throw new RangeError(mustBe("quality", "from 0 to 1", quality));
  const layout = readLayout(options);
  const vector = isVectorType(type) ? vectorOptions().readVectorOptions(type, options) : {};
  const size = readSizeOptions(options, hasPalette(type));
  options.checked("msaa", "a count or a boolean", (value): value is number | boolean => Number(value) >= 0);
  options.allow("quality", "format", "outline", "downsample", "filters");
  options.finish();
  if (isVectorType(type)) return { ...setting, type, options: { ...vector, quality } };
  if (type === "raw") return { ...setting, type, options: layout };
  const isUnfiltered = toEnum(given.filters, ["none", "all", "auto"], "filters", "auto") === "none";
  const filters = isUnfiltered ? (["none"] as const) : undefined;
  const chromaSubsampling = Boolean(given.downsample);
  const resolution = Math.max(Math.round(POINTS_PER_INCH * (density ?? 1)), 1);
  const encoding = { ...size, quality: quality ?? DEFAULT_QUALITY, chromaSubsampling, filters, resolution };
  return { ...setting, type, options: encoding };
}

/** `{}` in a name stands for the page's number, and `{3}` pads that to three digits. */
const PAGE_NUMBER = /\{(\d{0,2})\}/g;

/** The files that `toFile` writes, and what goes in each. A name such as `chart@2x.png` gives the density. */
export function toFiles(
  file: string | URL,
  value: SaveOptions | number | undefined,
  pageCount: number,
): [string, ExportRequest][] {
  const path = file instanceof URL ? fileURLToPath(file) : `${file}`;
  const [, scale, extension] = /(?:@(\d+)x)?\.(\w+)$/.exec(path) ?? [];
  const format = (typeof value === "object" && value?.format) || extension;
  if (!format) throw new TypeError(`Cannot tell the format of ${quote(path)}: give it an extension, or pass a format`);
  const one = toSkiaRequest(format, value, Number(scale) || undefined);
  if (path.search(PAGE_NUMBER) < 0) return [[path, one]];
  const pages =
    one.page === undefined ? Array.from({ length: pageCount }, (_, i) => i + 1) : [pageIndex(one.page, pageCount) + 1];
  return pages.map((page) => [
    path.replace(PAGE_NUMBER, (_, digits) => `${page}`.padStart(digits || `${pageCount}`.length, "0")),
    { ...one, page },
  ]);
}
