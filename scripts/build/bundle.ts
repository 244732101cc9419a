import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "tsdown";
import { asciiOnly } from "./ascii-only.ts";
import { sharedAssets } from "./assets.ts";
import { preloadsFromCache, writeCodeCaches } from "./code-cache.ts";
import { placelessGlue } from "./codec-assets.ts";
import { compactTables } from "./compact-tables.ts";
import { tidyDeclarations } from "./declarations.ts";
import { writeDeepImports } from "./deep-imports.ts";
import { lazyModules, START_UP_CHUNKS } from "./lazy-modules.ts";
import { collectLicenses } from "./licenses.ts";
import { bundledPiscina, PISCINA_PROGRAMS } from "./piscina.ts";
import { plainExports } from "./plain-exports.ts";
import { portableColors } from "./portable-colors.ts";
import { portableRequires } from "./portable-requires.ts";
import { ownSourceMaps } from "./source-maps.ts";
import { bundleSuite } from "./suite.ts";

const FOLDER = "dist/node";

/** The import paths that package.json exports. */
const PUBLIC_ENTRIES: Record<string, string> = {
  index: "src/index.ts",
  globals: "src/globals.ts",
  "canvas-renderer": "src/canvas-renderer.ts",
  "skia-canvas": "src/skia-canvas.ts",
  diff: "src/diff/index.ts",
  testing: "src/test-runner/index.ts",
  scene: "src/cli/scene-entry.ts",
};

/** Files that are run, or that only the build's own code requires. */
const PROGRAMS: Record<string, string> = {
  cli: "src/cli/bin.ts",
  "diff-renderer": "src/cli/diff-renderer.ts",
  "render-worker": "src/cli/render-worker.ts",
  "code-cache": "src/node/code-cache.ts",
  ...PISCINA_PROGRAMS,
};

/** `import` gets a thin wrapper around the CommonJS build, so that both give the same classes. */
function writeModuleWrapper(name: string): void {
  const names = Object.keys(createRequire(import.meta.url)(resolve(FOLDER, `${name}.cjs`)));
  const source = `import library from "./${name}.cjs";\nexport const { ${names.join(", ")} } = library;\n`;
  // Without isolation, vitest runs a setup file again for each new page, but not what that imports.
  const again = name === "testing" ? "install();\n" : "";
  writeFileSync(`${FOLDER}/${name}.mjs`, `${source}${again}export default library;\n`);
  const types = `import * as library from "./${name}.cjs";\nexport * from "./${name}.cjs";\n`;
  writeFileSync(`${FOLDER}/${name}.d.mts`, `${types}export default library;\n`);
}

/** Jest's jsdom environment hides these globals. */
const TEXT_CODING: Record<string, [string, string]> = {
  TextEncoder: ["node:util", "TextEncoder"],
  TextDecoder: ["node:util", "TextDecoder"],
};

const SHARED = {
  config: false,
  outDir: FOLDER,
  hash: false,
  logLevel: "warn",
  deps: { onlyBundle: false },
  checks: { legacyCjs: false, pluginTimings: false },
} as const;

export async function bundleForNode({ types }: { types: boolean }): Promise<void> {
  await build({
    ...SHARED,
    format: "cjs",
    entry: { ...PUBLIC_ENTRIES, ...PROGRAMS },
    plugins: [
      sharedAssets,
      lazyModules,
      placelessGlue,
      compactTables,
      bundledPiscina,
      portableColors,
      portableRequires,
      plainExports,
      preloadsFromCache,
      asciiOnly,
      collectLicenses(FOLDER),
      ownSourceMaps,
    ],
    inputOptions: { transform: { inject: TEXT_CODING } },
    // Programs and error messages show the names of classes, which bundling would otherwise number.
    outputOptions: { codeSplitting: { groups: START_UP_CHUNKS }, keepNames: true, comments: { jsdoc: false } },
    sourcemap: true,
    dts: false,
  });
  if (types) {
    // Declarations are written alike in both formats, and only this one leaves the code alone.
    const outExtensions = () => ({ js: ".cjs", dts: ".d.cts" });
    await build({
      ...SHARED,
      format: "esm",
      entry: PUBLIC_ENTRIES,
      clean: false,
      outExtensions,
      // The types of Jest, which the testing entry adds to.
      deps: { ...SHARED.deps, neverBundle: ["expect"] },
      // What the entries share must not take the name of one of them.
      outputOptions: { chunkFileNames: "shared-[name].cjs" },
      plugins: [tidyDeclarations('/// <reference types="node" />\n')],
      dts: { emitDtsOnly: true },
    });
  }
  for (const name of Object.keys(PUBLIC_ENTRIES)) writeModuleWrapper(name);
  writeDeepImports(FOLDER);
  bundleSuite(`${FOLDER}/suite.mjs`);
  writeCodeCaches(FOLDER);
}
