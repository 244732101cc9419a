// From a call's quality or object of options to a request.
import type { Color } from "../../color/color.ts";
import { parseColor } from "../../css/color.ts";
import { once } from "../../support/once.ts";
import { checkDensity, mustBe, Options } from "../options.ts";
import { isObject } from "../webidl.ts";
import { readImageOptions, readPercent } from "./image-options.ts";
import { type ExportRequest, type FileType, FORMAT_NAMES, isVectorType } from "./request.ts";

export const vectorOptions = once(() => require("./vector-options.ts") as typeof import("./vector-options.ts"));

/** How a call counts a quality. By default it is from 0 to 1, and the format has its own fallback. */
export interface QualityRule {
  readonly isInPercent?: boolean;
  /** From 0 to 1. */
  readonly fallback?: number | undefined;
}

/** Libraries pass a quality whatever the format, so the others take one without a word. */
const HAS_QUALITY: readonly FileType[] = ["image/jpeg", "image/webp", "image/avif", "application/pdf", "image/svg+xml"];

export function toMatte(value: unknown): Color | undefined {
  const color = value == null ? undefined : parseColor(`${value}`);
  if (color === null) throw new TypeError(mustBe("matte", "a colour", `${value}`));
  return color;
}

/** What every format takes. */
export function readSetting(options: Options): Pick<ExportRequest, "density" | "matte"> {
  const density = options.value("density");
  return { density: density === undefined ? undefined : checkDensity(density), matte: toMatte(options.value("matte")) };
}

function readQuality(type: FileType, options: Options, { isInPercent, fallback }: QualityRule): number | undefined {
  options.allow("quality");
  if (!HAS_QUALITY.includes(type)) return undefined;
  return (isInPercent ? readPercent(options, "quality") : options.number("quality", 0, 1)) ?? fallback;
}

function readFormat(type: FileType, options: Options, quality: number | undefined): ExportRequest {
  if (type === "raw") return { type, options: { order: "bgra", alpha: "premultiplied" } };
  if (isVectorType(type)) return { type, options: { ...vectorOptions().readVectorOptions(type, options), quality } };
  return { type, options: { ...readImageOptions(type, options), quality } };
}

/** Warns of the members that neither this nor the caller has asked for. */
export function readRequest(type: FileType, options: Options, rule: QualityRule): ExportRequest {
  const request = { ...readSetting(options), ...readFormat(type, options, readQuality(type, options, rule)) };
  options.finish();
  return request;
}

/** `config` is an object of options, or else a quality. */
export function toRequest(type: FileType, config: unknown, rule: QualityRule = {}): ExportRequest {
  const given = isObject(config) ? config : { quality: config };
  return readRequest(type, new Options(given, `${FORMAT_NAMES[type]} output`), rule);
}
