import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Rolldown } from "tsdown";

/** Source files load a heavy module on first use with a `require` of its TypeScript file. */
export const LAZY_REQUIRE = /\brequire\("(\.[^"]+\.ts)"\)/g;

const chunkName = (path: string): string => `${basename(dirname(path))}-${basename(path, ".ts")}`;

/** Every module that Node loads lazily from under `folder`, by the name of the file it is built into. */
export function findLazyModules(folder: string): Record<string, string> {
  const modules: Record<string, string> = {};
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts") || name.endsWith(".test.ts") || /^(browser|workerd)/.test(name)) continue;
    for (const [, relative] of readFileSync(join(folder, name), "utf8").matchAll(LAZY_REQUIRE)) {
      const path = join(folder, dirname(name), relative);
      modules[chunkName(path)] = path;
    }
  }
  return modules;
}

/** Points each lazy `require` at that module's own file, in a form that users' bundlers can follow. */
export const lazyModules: Rolldown.Plugin = {
  name: "lazy-modules",
  resolveId: {
    order: "pre",
    handler(source, importer, { kind }) {
      if (kind !== "require-call" || !importer || !source.endsWith(".ts")) return null;
      return { id: `./${chunkName(join(dirname(importer), source))}.cjs`, external: true };
    },
  },
};

/** Keeps all that the main entry imports in one file, which starts faster than the many that sharing would make. */
export const coreChunk: Rolldown.CodeSplittingGroup = {
  name(id, graph) {
    const reaching = new Set([id]);
    for (const module of reaching) {
      for (const importer of graph.getModuleInfo(module)?.importers ?? []) {
        if (importer === resolve("src/index.ts")) return "core";
        reaching.add(importer);
      }
    }
    return null;
  },
};
