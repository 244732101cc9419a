import { download } from "../browser/download.ts";
import { services } from "../browser/services.ts";
import { readDataUrl } from "../node/data-url.ts";
import { readEnvironment } from "../node/environment.ts";
import { type ReadOptions, TooEarlyError } from "../platform/images.ts";
import { installPlatform } from "../platform/index.ts";
import { asset, compiledAsset, hasAsset } from "./assets.ts";

/** Outside a request, timers are refused just as `fetch` is. */
function isInRequest(): boolean {
  try {
    clearTimeout(setTimeout(() => {}));
    return true;
  } catch {
    return false;
  }
}

function readImage(location: string, options: ReadOptions): Uint8Array | Promise<Uint8Array> {
  if (/^\s*data:/i.test(location)) return readDataUrl(location);
  if (!/^\s*https?:/i.test(location)) {
    throw new Error("Cannot load the image: a Worker has no files. Give its bytes, or a data: or http(s) URL");
  }
  if (!isInRequest()) {
    throw new TooEarlyError("Cannot load the image: a Worker can download only in a request. Await decode() there");
  }
  // workerd lacks the mode "error", which a browser would use.
  const redirect = options.maxRedirects < 1 ? "manual" : "follow";
  return download(location, { ...options, requestOptions: { redirect, ...options.requestOptions } });
}

installPlatform({ ...services, asset, compiledAsset, hasAsset, readImage });
readEnvironment();
