// Compiling our own JavaScript is a third of a first picture. So the build keeps V8's bytecode for the files that one
// needs, and this runs them from it. It is only ever a short cut. With another version of V8, a file that has been
// edited, a bundler or a test runner's loader, it does nothing, and the `require` that follows it loads the file as usual.
import { readFileSync } from "node:fs";
import type { Module } from "node:module";
import type { Script } from "node:vm";

type Loader = typeof Module & { readonly _cache?: Record<string, Module | undefined> };

/** V8 checks its own version and flags, but only the length of the source. So a cache starts with all of it. */
export const stampOf = (source: Buffer): Buffer[] => [Buffer.from(`${process.versions.v8}\n`), source];

/** The header is on the first line, as Node's own is, so that stack traces and source maps hold. */
export function runAsModule(path: string, source: Buffer, cachedData?: Buffer): Script {
  const loader = require("node:module") as Loader;
  const { Script } = require("node:vm") as typeof import("node:vm");
  const code = `(function (exports, require, module, __filename) {${source.toString("latin1")}\n})`;
  const script = new Script(code, { filename: path, cachedData });
  const made = Object.assign(new loader(path), { filename: path });
  const cache = loader._cache as Record<string, Module>;
  cache[path] = made;
  try {
    script.runInThisContext().call(made.exports, made.exports, (name: string) => made.require(name), made, path);
  } catch (error) {
    delete cache[path];
    throw error;
  }
  made.loaded = true;
  return script;
}

function readCache(path: string): [source: Buffer, cachedData: Buffer] | null {
  try {
    const [source, stored] = [readFileSync(path), readFileSync(`${path}.v8`)];
    let at = 0;
    for (const piece of stampOf(source)) {
      if (!piece.equals(stored.subarray(at, at + piece.length))) return null;
      at += piece.length;
    }
    return [source, stored.subarray(at)];
  } catch {
    return null;
  }
}

/** Loads the file `name`, which lies beside `from`, the file that is about to require it. */
export function preload(from: string | undefined, name: string): void {
  const loaded = (require("node:module") as Loader)._cache;
  // Node would not read the source map of a file that it has not loaded itself.
  if (!from || !loaded?.[from] || process.sourceMapsEnabled) return;
  const path = from.replace(/[^\\/]*$/, name);
  const found = loaded[path] ? null : readCache(path);
  if (found) runAsModule(path, ...found);
}
