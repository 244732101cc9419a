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

const SOURCES = "src/kernel";
const CACHE = "node_modules/.cache/exact-canvas";
const COMPILER = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
const ASSEMBLER = join(dirname(createRequire(COMPILER).resolve("binaryen")), "bin/wasm-as");
/** The two warnings are about hosts without SIMD and about 64-bit memories. */
const FLAGS = ["--runtime", "stub", "--enable", "simd", "--disableWarning", "112", "--disableWarning", "201"];
const FEATURES = ["simd", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals"].map(
  (feature) => `--enable-${feature}`,
);
const RELEASE = ["-O3", "--noAssert"];
const CHECKED = ["-O1"];

/** TypeScript has no decorators on functions, so the sources spell `@inline` as a comment. */
function readSources(): [path: string, text: string][] {
  return readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [
      join(SOURCES, name),
      readFileSync(join(SOURCES, name), "utf8").replace(/^( *)\/\/ @inline$/gm, "$1@inline"),
    ]);
}

/**
 * V8 builds a constant afresh from immediates wherever it is used, in loops too, at three or more
 * instructions each time. A mutable global is one load.
 */
function poolConstants(text: string): string {
  const names = new Map<string, string>();
  const firstFunction = text.search(/^ \(func /m);
  const code = text.slice(firstFunction).replace(/\((v128|f32|f64)\.const ([^()]+)\)/g, (constant, _, value) => {
    if (/^(i32x4)?( ?0x0+| ?0)+$/.test(value)) return constant;
    if (!names.has(constant)) names.set(constant, `$constant${names.size}`);
    return `(global.get ${names.get(constant)})`;
  });
  const globals = [...names].map(
    ([constant, name]) => ` (global ${name} (mut ${constant.match(/\w+/)}) ${constant})\n`,
  );
  return text.slice(0, firstFunction) + globals.join("") + code;
}

async function compile(sources: [string, string][], flags: string[]): Promise<Uint8Array> {
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-"));
  const run = (...command: string[]) => promisify(execFile)(process.execPath, command, { cwd: folder });
  try {
    for (const [path, text] of sources) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    await run(COMPILER, ...flags, "--textFile", "out.wast");
    writeFileSync(join(folder, "pooled.wast"), poolConstants(readFileSync(join(folder, "out.wast"), "utf8")));
    await run(ASSEMBLER, "pooled.wast", "-o", "out.wasm", ...FEATURES, ...(flags.includes("--debug") ? ["-g"] : []));
    return readFileSync(join(folder, "out.wasm"));
  } catch (error) {
    throw new Error(`${flags[0]} does not compile:\n${(error as { stderr?: string }).stderr ?? error}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Compiles an AssemblyScript entry file. A `checked` build keeps its assertions. It also keeps
 * function names, which profilers need, as does any build with KERNEL_NAMES set.
 */
export async function compileAssembly(entry: string, { checked = false } = {}): Promise<Uint8Array> {
  const sources = readSources();
  const flags = [entry, ...FLAGS, ...(checked ? CHECKED : RELEASE)];
  if (checked || process.env.KERNEL_NAMES) flags.push("--debug");
  const tools = [new URL(import.meta.url), join(COMPILER, "../../package.json")].map((path) =>
    readFileSync(path, "utf8"),
  );
  const cached = join(
    CACHE,
    `${createHash("sha256")
      .update(JSON.stringify([sources, flags, tools]))
      .digest("hex")}.wasm`,
  );
  if (existsSync(cached)) return readFileSync(cached);
  const binary = await compile(sources, flags);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${cached}.${process.pid}`, binary);
  renameSync(`${cached}.${process.pid}`, cached);
  return binary;
}
