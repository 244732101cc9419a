import { installPlatform } from "../platform/index.ts";
import { fontPlatform } from "./fonts.ts";
import { compression } from "./zlib.ts";

installPlatform({
  ...compression,
  readImage: (location, options) =>
    (require("./read-image.ts") as typeof import("./read-image.ts")).readImage(location, options),
  ...fontPlatform,
  // Bundlers understand this template and take the whole folder along.
  asset: (name) => Buffer.from(require(`../../assets/${name}.json`) as string, "base64"),
});
