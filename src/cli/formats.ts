import { extname } from "node:path";
import { UsageError } from "./command.ts";

const MEDIA_TYPES = {
  png: "image/png",
  jpg: "image/jpeg",
  jpeg: "image/jpeg",
  webp: "image/webp",
  avif: "image/avif",
  gif: "image/gif",
  ppm: "image/x-portable-pixmap",
  pdf: "application/pdf",
  svg: "image/svg+xml",
} as const;

export type MediaType = (typeof MEDIA_TYPES)[keyof typeof MEDIA_TYPES];

export const FORMAT_NAMES = Object.keys(MEDIA_TYPES).join(", ");

/** The format that `--format` names, or else the output path's extension. */
export function chooseFormat(output: string, named: string | undefined): MediaType {
  const name = (named ?? extname(output).slice(1)).toLowerCase();
  if (Object.hasOwn(MEDIA_TYPES, name)) return MEDIA_TYPES[name as keyof typeof MEDIA_TYPES];
  if (name === "") throw new UsageError(`${output} has no extension. Give it one, or use --format: ${FORMAT_NAMES}`);
  throw new UsageError(`Cannot write the format "${name}". The formats are: ${FORMAT_NAMES}`);
}

export const hasQuality = (type: MediaType): boolean =>
  ["image/jpeg", "image/webp", "image/avif", "application/pdf"].includes(type);

/** What a new thread answers when it is asked to go on with the PDF of one that was stopped. */
export const PAGES_LOST = "its earlier pages were lost when a row ended the thread that had them";
