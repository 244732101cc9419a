// sharp is the program's own to install, so it is looked for only when it is needed, and out of a bundler's sight.
import { createRequire } from "node:module";
import { resolve } from "node:path";

/** An image of sharp's. Its type would make sharp's declarations a dependency. */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Sharp = any;

export const isSharp = (value: Sharp): boolean =>
  typeof value?.ensureAlpha === "function" && typeof value.toBuffer === "function";

function loadSharp(): Sharp {
  for (const from of [import.meta.url, resolve(process.argv[1] ?? "program"), resolve("program")]) {
    const load = createRequire(from);
    try {
      load.resolve("sharp");
    } catch {
      continue;
    }
    return load("sharp");
  }
  throw new Error("toSharp needs the package sharp, which is not installed");
}

/** From straight RGBA. */
export function toSharp(pixels: ArrayBufferView, width: number, height: number, density = 1): Sharp {
  return loadSharp()(pixels, { raw: { width, height, channels: 4 } }).withMetadata({ density: 72 * density });
}
