// What any host with the web's interfaces can do, whatever way it has to its assets.
import type { Platform } from "../platform/index.ts";
import { once } from "../support/once.ts";

const compression = once(() => require("./compression.ts") as typeof import("./compression.ts"));

export const services: Omit<Platform, "asset" | "readImage"> = {
  deflate: (job) => compression().deflate(job),
  inflate: (bytes, maxLength, likelyLength) => compression().inflate(bytes, maxLength, likelyLength),
  decompressBrotli: (bytes, maxLength) => compression().decompressBrotli(bytes, maxLength),
  systemFontFiles: () => [],
  warn: (message) => console.warn(message),
};
