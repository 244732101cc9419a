// What the page may ask of Node. A recording is not a program, and gets only fonts.
import { readFile } from "node:fs/promises";
import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { decodeMessage, encodeMessage, type Resolution } from "../protocol.ts";
import { fallbackFamily, fontFamilies, fontFile } from "./fonts.ts";
import { isLibrary } from "./library-names.ts";

/** A scene has run in Node already, and must not write its files a second time. */
const READ_ONLY: Record<string, RegExp> = {
  path: /./,
  url: /^(fileURLToPath|pathToFileURL)$/,
  fs: /^(readFileSync|readdirSync|existsSync)$/,
  "fs/promises": /^(readFile|readdir)$/,
};

const builtin = (name: string): Record<string, unknown> => createRequire(process.execPath)(`node:${name}`);

function resolve(specifier: string, from: string): Resolution {
  if (isLibrary(specifier)) return { kind: "library" };
  if (!isBuiltin(specifier)) {
    const path = createRequire(from).resolve(specifier);
    return { kind: "file", path, folder: dirname(path) };
  }
  const name = specifier.replace(/^node:/, "");
  const entries = Object.entries(builtin(name));
  const functions = entries.filter(([, value]) => typeof value === "function").map(([key]) => key);
  const values = Object.fromEntries(entries.filter(([, value]) => typeof value === "string"));
  return { kind: "builtin", name, values, functions };
}

function callBuiltin(name: string, key: string, args: unknown[]): unknown {
  if (!READ_ONLY[name]?.test(key)) throw new Error(`${key} of node:${name} is not available in a browser`);
  return Reflect.apply(builtin(name)[key] as () => unknown, builtin(name), args);
}

async function read(source: string): Promise<Uint8Array> {
  if (!/^https?:/i.test(source)) return readFile(/^file:/i.test(source) ? new URL(source) : source);
  const response = await fetch(source);
  if (!response.ok) throw new Error(`${source} answered with status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

const FOR_RECORDINGS = { fallbackFamily, fontFamilies, fontFile };
const FOR_SCENES = { ...FOR_RECORDINGS, resolve, callBuiltin, read };

export async function answerPage(question: string, isScene: boolean): Promise<string> {
  const [name, ...args] = decodeMessage<[string, ...unknown[]]>(question);
  try {
    return encodeMessage({ value: await Reflect.get(isScene ? FOR_SCENES : FOR_RECORDINGS, name)(...args) });
  } catch (error) {
    return encodeMessage({ error: (error as Error).message });
  }
}
