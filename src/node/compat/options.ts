// The arguments of node-canvas's and @napi-rs/canvas's encoding calls. Both ignore a value that is out of range.
import { toQuality } from "../../api/encoding.ts";
import type { VectorType } from "../../api/vector-files.ts";
import { isObject, quote } from "../../api/webidl.ts";
import type { EncodedType } from "../../codecs/encode.ts";
import { type EncodeOptions, PNG_FILTERS } from "../../codecs/encode-options.ts";
import type { ChromaSubsampling } from "./napi.ts";

/** libpng's bits, to be combined in `filters`. */
export const PngFilter = { None: 0x08, Sub: 0x10, Up: 0x20, Avg: 0x40, Paeth: 0x80, All: 0xf8 } as const;

/** Written into PNG and JPEG files. */
export interface ImageMetadata {
  /** Pixels per inch. */
  resolution?: number;
  title?: string;
  author?: string;
  description?: string;
  copyright?: string;
  software?: string;
  comment?: string;
}

interface DensityConfig {
  /** For a vector canvas: how many pixels to draw for each of its units. */
  density?: number;
}

export interface PngConfig extends ImageMetadata, DensityConfig {
  /** zlib's level, from 0 to 9. */
  compressionLevel?: number;
  /** The row filters to choose among: `PngFilter` bits, or the `PNG_FILTER_` constants of a canvas. */
  filters?: number;
  /** Text under any PNG keywords. */
  keywords?: Record<string, string>;
  /** Ignored, as node-canvas ignores it for a canvas of full colour. */
  palette?: Uint8ClampedArray;
  backgroundIndex?: number;
}

export interface JpegConfig extends ImageMetadata, DensityConfig {
  /** From 0 to 1, except in `encode`, `encodeSync` and `encodeStream`, where it is from 0 to 100. */
  quality?: number;
  progressive?: boolean;
  /** Keeps colour at half the resolution. Default: true, except at the highest quality. */
  chromaSubsampling?: boolean;
}

export interface AvifConfig {
  /** From 0 to 100. Default: 80. At 100, with full colour, the file is lossless. */
  quality?: number;
  /** From 0 to 100. Default: 90, or 100 when `quality` is. */
  alphaQuality?: number;
  /** From 0, for the smallest file, to 10. Default: 6. */
  speed?: number;
  /** Ignored: one thread encodes. */
  threads?: number;
  /** Default: `ChromaSubsampling.Yuv444`. */
  chromaSubsampling?: ChromaSubsampling;
}

export type OutputType = EncodedType | VectorType | "raw";

export interface Output {
  readonly type: OutputType;
  readonly options: EncodeOptions;
  /** As it was given. */
  readonly density: unknown;
  /** All the options as they were given, which PDF and SVG read for themselves. */
  readonly config: unknown;
}

const TYPES = new Map<string, OutputType>([
  ["png", "image/png"],
  ["jpeg", "image/jpeg"],
  ["jpg", "image/jpeg"],
  ["webp", "image/webp"],
  ["avif", "image/avif"],
  ["gif", "image/gif"],
  ["ppm", "image/x-portable-pixmap"],
  ["x-portable-pixmap", "image/x-portable-pixmap"],
  ["pdf", "application/pdf"],
  ["svg", "image/svg+xml"],
  ["raw", "raw"],
]);

const TEXT_MEMBERS = {
  title: "Title",
  author: "Author",
  description: "Description",
  copyright: "Copyright",
  software: "Software",
  comment: "Comment",
} as const;

const NODE_CANVAS_JPEG_QUALITY = 0.75;
const NAPI_QUALITY = 0.92;
/** In the order of `ChromaSubsampling`. */
const SAMPLINGS = ["4:4:4", "4:2:2", "4:2:0", "4:0:0"] as const;
const FASTEST_AVIF = 10;

/** From a media type or a format's short name. */
export function toOutputType(value: unknown = "png"): OutputType {
  const name = `${value}`.toLowerCase().replace(/^(image|application)\/|\+xml$/g, "");
  const type = TYPES.get(name);
  if (type) return type;
  const formats = "PNG, JPEG, WebP, AVIF, GIF, PPM, PDF, SVG and raw pixels";
  throw new Error(`${quote(`${value}`)} output is not supported by exact-canvas, which writes ${formats}`);
}

function toFilters(bits: unknown): EncodeOptions["filters"] {
  if (typeof bits !== "number") return undefined;
  const filters = PNG_FILTERS.filter((_, type) => bits & (PngFilter.None << type));
  return filters.length > 0 ? filters : ["none"];
}

function toKeywords(config: PngConfig): Record<string, string> {
  const named = Object.entries(TEXT_MEMBERS).map(([member, keyword]) => [keyword, config[member as keyof PngConfig]]);
  const texts = [...named, ...Object.entries(config.keywords ?? {})].flatMap(([keyword, text]) =>
    typeof text === "string" ? [[keyword, text.replaceAll("\0", "")]] : [],
  );
  return Object.fromEntries(texts.filter(([, text]) => text !== ""));
}

/** Nobody wants a fraction of 1 on a scale of 100, so it is read on the other. */
function fromPercent(given: unknown): number | undefined {
  if (typeof given !== "number" || !(given >= 0)) return undefined;
  return given < 1 ? given : Math.min(given / 100, 1);
}

/** Only @napi-rs/canvas writes AVIF, so the scale is its own in every call. */
function toAvifOptions({ quality, alphaQuality, speed = -1, chromaSubsampling = 0 }: AvifConfig): EncodeOptions {
  return {
    quality: fromPercent(quality),
    alphaQuality: fromPercent(alphaQuality),
    speed: speed >= 0 ? Math.min(Math.trunc(speed), FASTEST_AVIF) : undefined,
    sampling: SAMPLINGS[chromaSubsampling],
  };
}

function toOptions(type: OutputType, value: unknown, quality: number | undefined): EncodeOptions {
  if (!isObject(value)) return { quality };
  if (type === "image/avif") return toAvifOptions(value);
  const config: PngConfig & JpegConfig = value;
  const { compressionLevel: level = -1, resolution = 0, progressive, chromaSubsampling } = config;
  return {
    quality,
    progressive: Boolean(progressive),
    chromaSubsampling: chromaSubsampling === undefined ? undefined : Boolean(chromaSubsampling),
    compressionLevel: Number.isInteger(level) && level >= 0 && level <= 9 ? level : undefined,
    filters: toFilters(config.filters),
    resolution: Number.isFinite(resolution) && resolution >= 1 ? Math.trunc(resolution) : undefined,
    keywords: toKeywords(config),
  };
}

function outputOf(type: OutputType, config: unknown, quality: number | undefined): Output {
  return {
    type,
    options: toOptions(type, config, quality),
    density: isObject(config) ? (config as PngConfig).density : undefined,
    config,
  };
}

const qualityIn = (config: unknown): unknown => (isObject(config) ? (config as JpegConfig).quality : config);

/** Quality from 0 to 1, with the standard's defaults. */
export function standardOutput(type: OutputType, config: unknown): Output {
  return outputOf(type, config, toQuality(qualityIn(config)));
}

/** Quality from 0 to 1. */
export function nodeCanvasOutput(type: OutputType, config: unknown): Output {
  const fallback = type === "image/jpeg" ? NODE_CANVAS_JPEG_QUALITY : undefined;
  return outputOf(type, config, toQuality(qualityIn(config)) ?? fallback);
}

/** Quality from 0 to 100. */
export function napiOutput(type: OutputType, config: unknown): Output {
  const fallback = type === "image/avif" ? undefined : NAPI_QUALITY;
  return outputOf(type, config, fromPercent(qualityIn(config)) ?? fallback);
}

/** Both libraries have `toBuffer`. Only node-canvas takes a quality in an object, and only @napi-rs/canvas a number. */
export function toBufferOutput(type: OutputType, config: unknown): Output {
  const { quality, progressive, chromaSubsampling }: JpegConfig = isObject(config) ? config : {};
  return (quality ?? progressive ?? chromaSubsampling) === undefined
    ? napiOutput(type, config)
    : nodeCanvasOutput(type, config);
}
