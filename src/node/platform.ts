import { type StoredAsset, unpackAsset } from "../platform/assets.ts";
import { installPlatform } from "../platform/index.ts";
import { once } from "../support/once.ts";
import { readEnvironment } from "./environment.ts";
import { fontPlatform } from "./fonts.ts";
import { compression } from "./zlib.ts";

installPlatform({
  ...compression,
  readImage: (location, options) =>
    (require("./read-image.ts") as typeof import("./read-image.ts")).readImage(location, options),
  ...fontPlatform,
  warn: (message) => process.emitWarning(message, "CanvasWarning"),
  threads: once(() => require("./threads.ts") as typeof import("./threads.ts")),
  asset(name) {
    const table = require("../../assets/index.cjs") as Record<string, () => StoredAsset>;
    return unpackAsset(table[name](), (text) => Buffer.from(text, "base64"));
  },
});
readEnvironment();
