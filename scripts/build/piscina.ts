import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Rolldown } from "tsdown";
import { inPlace } from "./source-maps.ts";

const THREAD = "piscina-thread";
const folder = dirname(createRequire(import.meta.url).resolve("piscina"));

/** The file that piscina starts its threads from. */
export const PISCINA_PROGRAMS = { [THREAD]: join(folder, "worker.js") };

/** Each change that piscina needs to run from our folder, by file. */
const EDITS: Record<string, [string, string]> = {
  [join(folder, "index.js")]: ["'worker.js'", `'${THREAD}.cjs'`],
  // Only thread priorities, which we do not set, need the addon.
  [join(folder, "worker.js")]: ["require('@napi-rs/nice')", "undefined"],
};

/** piscina is built in, because as a dependency it would install its optional native addon. */
export const bundledPiscina: Rolldown.Plugin = {
  name: "bundled-piscina",
  transform(source, file) {
    if (!Object.hasOwn(EDITS, file)) return null;
    const [from, to] = EDITS[file];
    if (!source.includes(from)) throw new Error(`${file} no longer has ${from}`);
    return inPlace(source.replace(from, to));
  },
};
