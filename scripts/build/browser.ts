import { build, type Rolldown } from "tsdown";
import { sharedAssets } from "./assets.ts";
import { placelessGlue } from "./codec-assets.ts";
import { tidyDeclarations } from "./declarations.ts";
import { LAZY_REQUIRE } from "./lazy-modules.ts";
import { collectLicenses } from "./licenses.ts";
import { portableColors } from "./portable-colors.ts";

/** The decoder would grow its output to whatever size a stream asks for. */
const boundedBrotli: Rolldown.Plugin = {
  name: "bounded-brotli",
  transform(source, file) {
    if (!/brotli[\\/]dec[\\/]decode\.js$/.test(file)) return null;
    const growth = "var tmp = new Uint8Array( pos + meta_block_remaining_len );";
    if (!source.includes(growth)) throw new Error(`${file} no longer has ${growth}`);
    return source.replace(growth, 'throw new Error("it expands to more than " + output.buffer.length + " bytes");');
  },
};

/** Rolldown takes a `require` that is the whole body of an arrow function for unused, and drops its value. */
export const keptRequires: Rolldown.Plugin = {
  name: "kept-requires",
  transform: (source, file) => (file.endsWith(".ts") ? source.replace(LAZY_REQUIRE, "Object($&)") : null),
};

const SHARED = {
  config: false,
  entry: { index: "src/browser/index.ts" },
  outDir: "dist/browser",
  format: "esm",
  platform: "browser",
  target: "es2023",
  logLevel: "warn",
  deps: { onlyBundle: false },
  checks: { pluginTimings: false },
} as const;

/** One file. A browser cannot fetch code synchronously, so lazy modules are in it, and only run on first use. */
export async function bundleForBrowser({ types }: { types: boolean }): Promise<void> {
  await build({
    ...SHARED,
    plugins: [
      sharedAssets,
      keptRequires,
      placelessGlue,
      portableColors,
      boundedBrotli,
      collectLicenses("dist/browser"),
    ],
    // Names stay, for stack traces and for the classes' `name`.
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
    dts: false,
  });
  if (types) await build({ ...SHARED, clean: false, plugins: [tidyDeclarations()], dts: { emitDtsOnly: true } });
}
