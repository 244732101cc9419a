import { installPlatform } from "../platform/index.ts";
import { compression } from "./zlib.ts";

installPlatform({
  ...compression,
  // Bundlers understand this template and take the whole folder along.
  asset: (name) => Buffer.from(require(`../../assets/${name}.json`) as string, "base64"),
});
