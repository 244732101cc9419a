import { build } from "tsdown";
import { writeAssets } from "./assets.ts";
import { keptRequires } from "./browser.ts";
import { placelessGlue } from "./codec-assets.ts";
import { portableColors } from "./portable-colors.ts";

/** The program of the worker threads, as one script. */
export async function writeWorkerProgram(): Promise<void> {
  const [{ chunks }] = await build({
    config: false,
    entry: "src/node/worker-program.ts",
    format: "cjs",
    write: false,
    clean: false,
    dts: false,
    logLevel: "warn",
    deps: { onlyBundle: false },
    checks: { legacyCjs: false, pluginTimings: false },
    plugins: [keptRequires, placelessGlue, portableColors],
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
  });
  const [script, ...others] = chunks.filter((chunk) => chunk.type === "chunk");
  if (others.length > 0) throw new Error("The worker's program must be one script");
  writeAssets({ worker: Buffer.from(script.code) });
}
