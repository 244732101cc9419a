import { installPlatform } from "../platform/index.ts";
import { asset } from "./assets.ts";
import { services } from "./services.ts";

installPlatform({
  ...services,
  asset,
  readImage: (location, options) =>
    (require("./download.ts") as typeof import("./download.ts")).download(location, options),
});
