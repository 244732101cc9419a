import { explained } from "../raster.ts";
import { sniffFormat } from "../sniff.ts";
import type { Animation } from "./frames.ts";

const gif = () => require("../gif/read-animation.ts") as typeof import("../gif/read-animation.ts");
const png = () => require("../png/read-animation.ts") as typeof import("../png/read-animation.ts");
const webp = () => require("../webp/read-animation.ts") as typeof import("../webp/read-animation.ts");

const READERS: Record<string, ((file: Uint8Array) => Animation | undefined) | undefined> = {
  GIF: (file) => gif().readGifAnimation(file),
  PNG: (file) => png().readPngAnimation(file),
  WebP: (file) => webp().readWebpAnimation(file),
};

/** Nothing for a still file. No pixels are decoded. */
export function readAnimation(file: Uint8Array): Animation | undefined {
  const format = sniffFormat(file) ?? "";
  const animation = explained(format, () => READERS[format]?.(file));
  if (!animation?.frames.length) return undefined;
  const frames = animation.frames.map((frame) => ({ ...frame, stillFile: () => explained(format, frame.stillFile) }));
  return { ...animation, frames };
}
