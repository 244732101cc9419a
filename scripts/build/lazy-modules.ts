import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { Rolldown } from "tsdown";

/** Source files load a heavy module on first use with a `require` of its TypeScript file. */
export const LAZY_REQUIRE = /\brequire\("(\.[^"]+\.ts)"\)/g;

const chunkName = (path: string): string => `${basename(dirname(path))}-${basename(path, ".ts")}`;

/** Every module that Node loads lazily from under `folder`, by the name of the file it is built into. */
function findLazyModules(folder: string): Record<string, string> {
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

/**
 * The lazy modules that a first picture needs. Each one's file also exports what others share with it, and the earlier
 * gets what both import.
 */
const FIRST_PICTURE = ["src/sheet/raster-sheet.ts", "src/text/engine.ts"];

/** Points each lazy `require` at that module's own file, in a form that users' bundlers can follow. */
export const lazyModules: Rolldown.Plugin = {
  name: "lazy-modules",
  buildStart() {
    for (const [name, path] of Object.entries(findLazyModules("src"))) {
      const preserveSignature = FIRST_PICTURE.includes(path.replaceAll(sep, "/")) ? "allow-extension" : "strict";
      this.emitFile({ type: "chunk", id: resolve(path), fileName: `${name}.cjs`, preserveSignature });
    }
  },
  resolveId: {
    order: "pre",
    handler(source, importer, { kind }) {
      if (kind !== "require-call" || !importer || !source.endsWith(".ts")) return null;
      return { id: `./${chunkName(join(dirname(importer), source))}.cjs`, external: true };
    },
  },
};

/** A chunk of `entry` and all that it imports, less what an earlier group has taken. */
function chunkOf(name: string, entry: string): Rolldown.CodeSplittingGroup {
  const root = resolve(entry);
  return {
    name(id, graph) {
      const reaching = new Set([id]);
      for (const module of reaching) {
        if (module === root) return name;
        for (const importer of graph.getModuleInfo(module)?.importers ?? []) reaching.add(importer);
      }
      return null;
    },
  };
}

/** Each file costs Node about half a millisecond, and sharing would spread a first picture over twenty of them. */
export const START_UP_CHUNKS: Rolldown.CodeSplittingGroup[] = [
  chunkOf("core", "src/index.ts"),
  ...FIRST_PICTURE.map((path) => chunkOf(chunkName(path), path)),
];
