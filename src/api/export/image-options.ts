// The options of the formats that are made of pixels.
import type { EncodedType } from "../../codecs/encode.ts";
import { type EncodeOptions, MAX_COLORS, MOST_EFFORT, PNG_FILTERS } from "../../codecs/encode-options.ts";
import { mustBe, type Options } from "../options.ts";
import { isObject, typedArrayKind } from "../webidl.ts";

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

export interface PaletteConfig {
  /** The most colours in the file, from 2 to 256. A picture that has no more keeps them exactly. */
  colors?: number;
  /** Whether other colours are mixed from those. Default: true for a PNG's `colors`, and otherwise false. */
  dither?: boolean;
}

export interface PictureConfig {
  /** From 0 to 10. More gives a smaller file, and takes longer. Default: 3, or 4 for AVIF. */
  effort?: number;
  /** For a vector canvas: how many pixels to draw for each of its units. */
  density?: number;
  /** A CSS colour to put under the drawing. Without one, a JPEG's transparent parts are black. */
  matte?: string;
}

export interface PngConfig extends ImageMetadata, PictureConfig, PaletteConfig {
  /** zlib's level, from 0 to 9. */
  compressionLevel?: number;
  /** The row filters to choose among: `PngFilter` bits, or the `PNG_FILTER_` constants of a canvas. */
  filters?: number;
  /** Text under any PNG keywords. */
  keywords?: Record<string, string>;
  /** From 1 to 256 colours as RGBA, of which each pixel gets the nearest. */
  palette?: Uint8ClampedArray;
  /** The entry of `palette` that a viewer should put behind the picture. */
  backgroundIndex?: number;
}

export interface JpegConfig extends ImageMetadata, PictureConfig {
  /** From 0 to 1, except in `encode`, `encodeSync` and `encodeStream`, where it is from 0 to 100. */
  quality?: number;
  progressive?: boolean;
  /** Keeps colour at half the resolution. Default: true, except at the highest quality. */
  chromaSubsampling?: boolean;
}

const TEXT_MEMBERS = {
  title: "Title",
  author: "Author",
  description: "Description",
  copyright: "Copyright",
  software: "Software",
  comment: "Comment",
} as const;

/** In the order of `ChromaSubsampling`. */
const SAMPLINGS = ["4:4:4", "4:2:2", "4:2:0", "4:0:0"] as const;
const FASTEST_AVIF = 10;

/** As a fraction. Nobody wants a fraction of 1 on a scale of 100, so such a value is one already. */
export function readPercent(options: Options, name: string): number | undefined {
  const value = options.value(name);
  if (value === undefined) return undefined;
  if (typeof value !== "number" || !(value >= 0)) return options.reject(name, "from 0 to 100");
  if (value > 100) options.reject(name, "from 0 to 100", "it is taken as 100");
  return value < 1 ? value : Math.min(value / 100, 1);
}

function readFilters(options: Options): EncodeOptions["filters"] {
  const bits = options.number("filters", 0);
  if (bits === undefined) return undefined;
  const filters = PNG_FILTERS.filter((_, type) => bits & (PngFilter.None << type));
  return filters.length > 0 ? filters : ["none"];
}

const isString = (value: unknown): value is string => typeof value === "string";

function readMetadata(options: Options): EncodeOptions {
  const resolution = options.number("resolution", 1);
  const others = options.checked("keywords", "an object of strings", isObject) ?? {};
  if (!Object.values(others).every((text) => text === undefined || isString(text)))
    options.reject("keywords", "an object of strings", "its other members are ignored");
  const named = Object.entries(TEXT_MEMBERS).map(([name, keyword]) => [
    keyword,
    options.checked(name, "a string", isString),
  ]);
  const texts = [...named, ...Object.entries(others)].flatMap(([keyword, text]) =>
    isString(text) ? [[keyword, text.replaceAll("\0", "")]] : [],
  );
  return {
    resolution: resolution && Math.trunc(resolution),
    keywords: Object.fromEntries(texts.filter(([, text]) => text !== "")),
  };
}

/** No other library has these options and ignores a wrong value, so one is an error. */
export function checkInteger(name: string, value: unknown, least: number, most: number): number | undefined {
  if (value == null) return undefined;
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return value as number;
  throw new RangeError(mustBe(name, `a whole number from ${least} to ${most}`, value));
}

/** What makes a file smaller. Every entry takes these. */
export function readSizeOptions(options: Options, takesColors: boolean): EncodeOptions {
  const effort = checkInteger("effort", options.value("effort"), 0, MOST_EFFORT);
  if (!takesColors) return { effort };
  const colors = checkInteger("number of colors", options.value("colors"), 2, MAX_COLORS);
  return { effort, colors, dither: options.flag("dither") };
}

function isPalette(value: unknown): value is Uint8Array {
  const count = typedArrayKind(value)?.startsWith("Uint8") ? (value as Uint8Array).length / 4 : 0;
  return Number.isInteger(count) && count >= 1 && count <= MAX_COLORS;
}

function readPalette(options: Options): EncodeOptions {
  options.allow("backgroundIndex");
  const palette = options.checked("palette", `a Uint8ClampedArray of 1 to ${MAX_COLORS} RGBA colours`, isPalette);
  if (!palette) return {};
  return {
    palette: new Uint8Array(palette),
    backgroundIndex: options.integer("backgroundIndex", 0, palette.length / 4 - 1),
  };
}

function readPng(options: Options): EncodeOptions {
  return {
    ...readPalette(options),
    compressionLevel: options.integer("compressionLevel", 0, 9),
    filters: readFilters(options),
    ...readMetadata(options),
  };
}

function readJpeg(options: Options): EncodeOptions {
  return {
    progressive: options.flag("progressive"),
    chromaSubsampling: options.flag("chromaSubsampling"),
    ...readMetadata(options),
  };
}

function readAvif(options: Options): EncodeOptions {
  options.allow("threads");
  const speed = options.number("speed", 0);
  if (speed && speed > FASTEST_AVIF) options.reject("speed", `from 0 to ${FASTEST_AVIF}`, "the fastest is taken");
  return {
    alphaQuality: readPercent(options, "alphaQuality"),
    speed: speed && Math.min(Math.trunc(speed), FASTEST_AVIF),
    sampling: SAMPLINGS[options.integer("chromaSubsampling", 0, SAMPLINGS.length - 1) ?? 0],
  };
}

const READERS: Partial<Record<EncodedType, (options: Options) => EncodeOptions>> = {
  "image/png": readPng,
  "image/jpeg": readJpeg,
  "image/avif": readAvif,
};

export const hasPalette = (type: string): boolean => type === "image/png" || type === "image/gif";

/** All but the quality, whose scale depends on the call. */
export const readImageOptions = (type: EncodedType, options: Options): EncodeOptions => ({
  ...readSizeOptions(options, hasPalette(type)),
  ...READERS[type]?.(options),
});
