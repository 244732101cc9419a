import { build, type Rolldown } from "tsdown";
import { sharedAssets } from "./assets.ts";
import { placelessGlue } from "./codec-assets.ts";
import { tidyDeclarations } from "./declarations.ts";
import { LAZY_REQUIRE } from "./lazy-modules.ts";
import { collectLicenses } from "./licenses.ts";
import { portableColors } from "./portable-colors.ts";
import { inPlace, ownSourceMaps } from "./source-maps.ts";

/** The decoder would grow its output to whatever size a stream asks for. */
const boundedBrotli: Rolldown.Plugin = {
  name: "bounded-brotli",
  transform(source, file) {
    if (!/brotli[\\/]dec[\\/]decode\.js$/.test(file)) return null;
    const growth = "var tmp = new Uint8Array( pos + meta_block_remaining_len );";
    if (!source.includes(growth)) throw new Error(`${file} no longer has ${growth}`);
    return inPlace(
      source.replace(growth, 'throw new Error("it expands to more than " + output.buffer.length + " bytes");'),
    );
  },
};

/** Rolldown takes a `require` that is the whole body of an arrow function for unused, and drops its value. */
export const keptRequires: Rolldown.Plugin = {
  name: "kept-requires",
  transform: (source, file) => (file.endsWith(".ts") ? inPlace(source.replace(LAZY_REQUIRE, "Object($&)")) : null),
};

/** A browser cannot fetch code synchronously, so lazy modules are in the one file, and only run on first use. */
export const ONE_FILE = {
  config: false,
  format: "esm",
  platform: "browser",
  target: "es2023",
  logLevel: "warn",
  deps: { onlyBundle: false },
  checks: { pluginTimings: false },
  // Functions and classes keep their names, for stack traces and for `name`.
  minify: { compress: false, mangle: { keepNames: true }, codegen: { removeWhitespace: true } },
  sourcemap: true,
  dts: false,
} as const;

export const oneFilePlugins = (folder: string): Rolldown.Plugin[] => [
  sharedAssets,
  keptRequires,
  placelessGlue,
  portableColors,
  boundedBrotli,
  collectLicenses(folder),
  ownSourceMaps,
];

export async function bundleForBrowser({ types }: { types: boolean }): Promise<void> {
  const options = { ...ONE_FILE, entry: { index: "src/browser/index.ts" }, outDir: "dist/browser" };
  await build({ ...options, plugins: oneFilePlugins(options.outDir) });
  if (!types) return;
  const declarations = { minify: false, sourcemap: false, clean: false, dts: { emitDtsOnly: true } };
  await build({ ...options, ...declarations, plugins: [tidyDeclarations()] });
}
