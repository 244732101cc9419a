import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build, type Rolldown } from "tsdown";
import { assetNames, hasBinaryForm, readAsset } from "./assets.ts";
import { ONE_FILE, oneFilePlugins } from "./browser.ts";

const FOLDER = "dist/workerd";
const STAND_INS = resolve("src/workerd/stand-ins.ts");

/** Of no use in a Worker, or larger than all the rest. */
const LEFT_OUT = /^(diff-|worker$|avif-)/;
/** Without these, the entry fits the 3 MiB of Cloudflare's free plan with room for a program. */
const OPTIONAL = /^(tinos|cousine)-.*-italic$|^webp-/;

const isModule = (name: string): boolean => hasBinaryForm(name, readAsset(name));
const shippedNames = (): string[] => assetNames().filter((name) => !LEFT_OUT.test(name));

/** The source of an AssetSet. Fonts are the JSON files that the other entries use. */
function assetSet(isOptional: boolean): string {
  const own = shippedNames().filter((name) => OPTIONAL.test(name) === isOptional);
  const [modules, files] = [own.filter(isModule), own.filter((name) => !isModule(name))];
  const local = (name: string): string => name.replaceAll("-", "_");
  const table = (names: string[]): string => `{ ${names.map((name) => `"${name}": ${local(name)}`).join(", ")} }`;
  const elsewhere = JSON.stringify(shippedNames().filter((name) => !own.includes(name)));
  return [
    ...modules.map((name) => `import ${local(name)} from "../../assets/${name}.wasm";`),
    ...files.map((name) => `import ${local(name)} from "../../assets/${name}.json" with { type: "json" };`),
    `export default { modules: ${table(modules)}, files: ${table(files)}, elsewhere: ${elsewhere} };`,
  ].join("\n");
}

/** A module with the names of one of Node's, of which the bundle keeps those in use. */
function builtinModule(module: string): string {
  const names = Object.keys(createRequire(import.meta.url)(module));
  const exports = names.map((name) => `export const ${name} = /* @__PURE__ */ builtin("${module}", "${name}");`);
  return [`import { builtin } from ${JSON.stringify(STAND_INS)};`, ...exports].join("\n");
}

const workerdHost: Rolldown.Plugin = {
  name: "workerd-host",
  resolveId: {
    order: "pre",
    handler(source) {
      if (source.endsWith("/node/platform.ts")) return resolve("src/workerd/platform.ts");
      if (source.endsWith(".wasm")) return { id: source, external: true };
      return /^(virtual|node):/.test(source) ? `\0${source}` : null;
    },
  },
  load(id) {
    if (id.startsWith("\0virtual:assets/")) return assetSet(id.endsWith("optional"));
    return id.startsWith("\0node:") ? builtinModule(id.slice(1)) : null;
  },
};

export async function bundleForWorkerd(): Promise<void> {
  await build({
    ...ONE_FILE,
    entry: { index: "src/workerd/index.ts", all: "src/workerd/all.ts", globals: "src/globals.ts" },
    outDir: FOLDER,
    hash: false,
    plugins: [workerdHost, ...oneFilePlugins(FOLDER)],
    define: { "process.emitWarning": "console.warn" },
    inputOptions: {
      transform: {
        inject: { Buffer: [STAND_INS, "Buffer"], FinalizationRegistry: [STAND_INS, "Finalizers"] },
      },
    },
    outputOptions: { chunkFileNames: "shared-[name].js", keepNames: true },
  });
}
