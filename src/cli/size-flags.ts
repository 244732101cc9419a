// The flags that make an image file smaller.
import { hasPalette } from "../api/export/image-options.ts";
import { isVectorType } from "../api/export/request.ts";
import { type EncodeOptions, MAX_COLORS, MOST_EFFORT } from "../codecs/encode-options.ts";
import { parseNumber, UsageError } from "./command.ts";
import type { MediaType } from "./formats.ts";

export type SizeOptions = Pick<EncodeOptions, "colors" | "dither" | "effort">;

interface SizeFlags {
  colors?: string;
  dither?: boolean;
  "no-dither"?: boolean;
  effort?: string;
}

function parseWhole(option: string, text: string | undefined, least: number, most: number): number | undefined {
  const accepts = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return text === undefined ? text : parseNumber(option, text, `a whole number from ${least} to ${most}`, accepts);
}

export function readSizeFlags(type: MediaType, flags: SizeFlags): SizeOptions {
  const colors = parseWhole("colors", flags.colors, 2, MAX_COLORS);
  const effort = parseWhole("effort", flags.effort, 0, MOST_EFFORT);
  const dither = flags["no-dither"] ? false : flags.dither;
  if (flags.dither && flags["no-dither"]) throw new UsageError("Give --dither or --no-dither, not both");
  if ((colors ?? dither) !== undefined && !hasPalette(type))
    throw new UsageError("--colors, --dither and --no-dither are for PNG and GIF only");
  if (dither !== undefined && colors === undefined && type === "image/png")
    throw new UsageError("A PNG is dithered only with --colors");
  if (effort !== undefined && isVectorType(type)) throw new UsageError("--effort is not for PDF and SVG");
  return { colors, dither, effort };
}
