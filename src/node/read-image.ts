import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { tooManyBytes } from "../codecs/settings.ts";
import type { ReadOptions } from "../platform/images.ts";

function readDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(",");
  if (comma < 0) throw new Error("Cannot load the image: its data: URL has no comma");
  const text = url.slice(comma + 1);
  // One character per byte, so that escapes can stand for bytes that are not UTF-8.
  const unescaped = Buffer.from(text)
    .toString("latin1")
    .replace(/%([0-9a-f]{2})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  return Buffer.from(unescaped, /;\s*base64\s*$/i.test(url.slice(0, comma)) ? "base64" : "latin1");
}

/** A device or a pipe could block for ever, or never end. */
function readFile(path: string, maxBytes: number): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(`Cannot load the image: ${path} is not a regular file`);
  if (stats.size > maxBytes) throw tooManyBytes(maxBytes);
  return readFileSync(path);
}

/** Files are read at once, because programs written for node-canvas draw an image right after setting its path. */
export function readImage(location: string, options: ReadOptions): Uint8Array | Promise<Uint8Array> {
  if (/^\s*data:/i.test(location)) return readDataUrl(location);
  if (/^\s*file:/i.test(location)) return readFile(fileURLToPath(location), options.maxBytes);
  if (/^\s*https?:/i.test(location)) {
    return (require("./download.ts") as typeof import("./download.ts")).download(location, options);
  }
  const scheme = /^(blob:|[a-z][a-z\d+.-]+:(?=\/\/))/i.exec(location)?.[0];
  if (scheme) throw new Error(`Cannot load the image: ${scheme} URLs are not supported`);
  return readFile(location, options.maxBytes);
}
