import { installPlatform } from "../platform/index.ts";
import { once } from "../support/once.ts";
import { asset } from "./assets.ts";

const compression = once(() => require("./compression.ts") as typeof import("./compression.ts"));

installPlatform({
  asset,
  deflate: (job) => compression().deflate(job),
  inflate: (bytes, maxLength, likelyLength) => compression().inflate(bytes, maxLength, likelyLength),
  decompressBrotli: (bytes, maxLength) => compression().decompressBrotli(bytes, maxLength),
  readImage: (location, options) =>
    (require("./download.ts") as typeof import("./download.ts")).download(location, options),
  systemFontFiles: () => [],
  warn: (message) => console.warn(message),
});
