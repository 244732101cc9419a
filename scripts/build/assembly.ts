import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

const SOURCES = "src/kernel";
const COMPILER = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
const RELEASE = ["-O3", "--noAssert"];
const CHECKED = ["-O1", "--debug"];

/** TypeScript has no decorators on functions, so the sources spell `@inline` as a comment. */
function stageSources(folder: string): void {
  for (const name of readdirSync(SOURCES, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts")) continue;
    const staged = join(folder, SOURCES, name);
    mkdirSync(dirname(staged), { recursive: true });
    writeFileSync(staged, readFileSync(join(SOURCES, name), "utf8").replace(/^( *)\/\/ @inline$/gm, "$1@inline"));
  }
}

/** Compiles an AssemblyScript entry file. A `checked` build keeps its assertions and function names. */
export async function compileAssembly(entry: string, { checked = false } = {}): Promise<Uint8Array> {
  const flags = [
    "--runtime",
    "stub",
    "--enable",
    "simd",
    "--disableWarning",
    "112",
    "--disableWarning",
    "201",
    ...(checked ? CHECKED : RELEASE),
  ];
  // Profilers need function names.
  if (process.env.KERNEL_NAMES && !checked) flags.push("--debug");
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-"));
  try {
    stageSources(folder);
    await promisify(execFile)(process.execPath, [COMPILER, entry, "--outFile", "out.wasm", ...flags], { cwd: folder });
    return readFileSync(join(folder, "out.wasm"));
  } catch (error) {
    throw new Error(`${entry} does not compile:\n${(error as { stderr?: string }).stderr ?? error}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
