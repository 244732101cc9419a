import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { checkAccesses, tuneForV8 } from "./wasm-text.ts";

export const KERNEL_ENTRY = "src/list/kernel/index.ts";

const SOURCES = /^(kernel.+|list.kernel.+|list.layout)\.ts$/;
const CACHE = "node_modules/.cache/exact-canvas";
const COMPILER = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
const ASSEMBLER = join(dirname(createRequire(COMPILER).resolve("binaryen")), "bin/wasm-as");
/** The two warnings are about hosts without SIMD and about 64-bit memories. */
const FLAGS = [
  "--runtime",
  "stub",
  "--enable",
  "simd",
  "--memoryBase",
  "1024",
  "--disableWarning",
  "112",
  "--disableWarning",
  "201",
];
const FEATURES = ["simd", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals"].map(
  (feature) => `--enable-${feature}`,
);
const RELEASE = ["-O3", "--noAssert"];
const CHECKED = ["-O1"];

/** TypeScript has no decorators on functions, so the sources spell `@inline` as a comment. */
function readSources(): [path: string, text: string][] {
  return readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((name) => SOURCES.test(name))
    .map((name) => join("src", name))
    .map((path) => [path, readFileSync(path, "utf8").replace(/^( *)\/\/ @inline$/gm, "$1@inline")]);
}

async function compile(
  sources: [string, string][],
  flags: string[],
  rewrite: (text: string) => string,
): Promise<Uint8Array> {
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-"));
  const run = (...command: string[]) => promisify(execFile)(process.execPath, command, { cwd: folder });
  try {
    for (const [path, text] of sources) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    await run(COMPILER, ...flags, "--textFile", "out.wast");
    writeFileSync(join(folder, "rewritten.wast"), rewrite(readFileSync(join(folder, "out.wast"), "utf8")));
    await run(ASSEMBLER, "rewritten.wast", "-o", "out.wasm", ...FEATURES, ...(flags.includes("--debug") ? ["-g"] : []));
    return readFileSync(join(folder, "out.wasm"));
  } catch (error) {
    throw new Error(`${flags[0]} does not compile:\n${(error as { stderr?: string }).stderr ?? error}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Compiles an AssemblyScript entry file. A `checked` build keeps its assertions and reports every
 * memory access. Set KERNEL_NAMES to keep function names, for a profiler.
 */
export async function compileAssembly(entry: string, { checked = false } = {}): Promise<Uint8Array> {
  const sources = readSources();
  const flags = [entry, ...FLAGS, ...(checked ? CHECKED : RELEASE)];
  if (checked || process.env.KERNEL_NAMES) flags.push("--debug");
  const tools = ["scripts/build/assembly.ts", "scripts/build/wasm-text.ts", join(COMPILER, "../../package.json")].map(
    (path) => readFileSync(path, "utf8"),
  );
  const cached = join(
    CACHE,
    `${createHash("sha256")
      .update(JSON.stringify([sources, flags, tools]))
      .digest("hex")}.wasm`,
  );
  if (existsSync(cached)) return readFileSync(cached);
  const binary = await compile(sources, flags, checked ? checkAccesses : tuneForV8);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${cached}.${process.pid}`, binary);
  renameSync(`${cached}.${process.pid}`, cached);
  return binary;
}
