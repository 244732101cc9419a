import { resolveObjectURL } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { tooManyBytes } from "../codecs/settings.ts";
import type { ReadOptions } from "../platform/images.ts";
import { readDataUrl } from "./data-url.ts";
import { exists } from "./exists.ts";

/** A device or a pipe could block for ever, or never end. */
function readFile(path: string, maxBytes: number): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(`Cannot load the image: ${path} is not a regular file`);
  if (stats.size > maxBytes) throw tooManyBytes(maxBytes);
  return readFileSync(path);
}

/** A path from CSS or markup may be written as a URL: with escapes, a query or a fragment. The name as given comes first. */
function findFile(location: string): string {
  if (!/[?#%]/.test(location)) return location;
  const bare = location.replace(/[?#][^/\\]*$/, "");
  const unescaped = bare.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
  // An escape may not make a step of the path, which a caller's check of the name would have missed.
  const isPlain = !/%(2e|2f|5c|00)/i.test(bare);
  return [location, bare, ...(isPlain ? [unescaped] : [])].find(exists) ?? location;
}

async function readBlob(blob: ReturnType<typeof resolveObjectURL>, maxBytes: number): Promise<Uint8Array> {
  if (!blob) throw new Error("Cannot load the image: its blob: URL is revoked, or was not made on this thread");
  if (blob.size > maxBytes) throw tooManyBytes(maxBytes);
  return new Uint8Array(await blob.arrayBuffer());
}

/** Files are read at once, because programs written for node-canvas draw an image right after setting its path. */
export function readImage(location: string, options: ReadOptions): Uint8Array | Promise<Uint8Array> {
  if (/^\s*data:/i.test(location)) return readDataUrl(location);
  if (/^\s*file:/i.test(location)) return readFile(fileURLToPath(location), options.maxBytes);
  if (/^\s*https?:/i.test(location)) {
    return (require("./download.ts") as typeof import("./download.ts")).download(location, options);
  }
  if (/^\s*blob:/i.test(location)) return readBlob(resolveObjectURL(location.trim()), options.maxBytes);
  const scheme = /^[a-z][a-z\d+.-]+:(?=\/\/)/i.exec(location)?.[0];
  if (scheme) throw new Error(`Cannot load the image: ${scheme} URLs are not supported`);
  return readFile(findFile(location), options.maxBytes);
}
