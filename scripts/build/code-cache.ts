// Keeps V8's bytecode for the files that a first picture needs. src/node/code-cache.ts uses it, and says when.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import type { Rolldown } from "tsdown";
import { inPlace } from "./source-maps.ts";

/** Each after those that it requires. */
const CACHED = ["core.cjs", "sheet-raster-sheet.cjs", "text-engine.cjs"];
/** Every other file is loaded by one of these, or is not in a hurry. */
const LOADERS = ["index.cjs", "skia-canvas.cjs", "globals.cjs", "cli.cjs", ...CACHED];

export const preloadsFromCache: Rolldown.Plugin = {
  name: "preloads-from-cache",
  renderChunk(code, { fileName }) {
    if (!LOADERS.includes(fileName)) return null;
    const from = 'typeof __filename === "string" ? __filename : undefined';
    return inPlace(
      code.replace(/\brequire\(["']\.\/([\w-]+\.cjs)["']\)/g, (call, name) =>
        CACHED.includes(name) && CACHED.indexOf(name) > CACHED.indexOf(fileName)
          ? `(require("./code-cache.cjs").preload(${from}, "${name}"), ${call})`
          : call,
      ),
    );
  },
};

/** The cache holds only the functions that have run, and V8 takes it only with the flags that it was made with. */
export function writeCodeCaches(folder: string): void {
  const program = resolve("scripts/build/first-picture.cjs");
  execFileSync(process.execPath, [program, resolve(folder), ...CACHED], {
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: "inherit",
  });
}
