import { installPlatform } from "../platform/index.ts";
import { readAsset } from "./assets.ts";
import { readEnvironment } from "./environment.ts";
import { fontPlatform } from "./fonts.ts";
import * as threads from "./threads.ts";
import { compression } from "./zlib.ts";

installPlatform({
  ...compression,
  readImage: (location, options) =>
    (require("./read-image.ts") as typeof import("./read-image.ts")).readImage(location, options),
  ...fontPlatform,
  warn: (message) => process.emitWarning(message, "CanvasWarning"),
  threads: () => threads,
  asset: readAsset,
});
readEnvironment();
