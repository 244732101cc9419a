// CommonJS for the page. Node finds and reads the files, and runs the functions of its own modules that only read.
import type { Resolution } from "../protocol.ts";
import { askHost } from "./host.ts";
import { library } from "./library.ts";

type Exports = Record<string, unknown>;

const modules = new Map<string, { exports: unknown }>();

function builtin({ name, values, functions }: Resolution & { kind: "builtin" }): Exports {
  const remote = (key: string) => {
    const call = (...args: unknown[]): unknown => askHost("callBuiltin", name, key, args);
    return name.endsWith("/promises") ? async (...args: unknown[]) => call(...args) : call;
  };
  return { ...values, ...Object.fromEntries(functions.map((key) => [key, remote(key)])), URL, URLSearchParams };
}

function loadFile(path: string, folder: string): unknown {
  if (!modules.has(path)) {
    const module = { exports: {} };
    modules.set(path, module);
    const source = new TextDecoder().decode(askHost<Uint8Array>("read", path));
    if (path.endsWith(".json")) module.exports = JSON.parse(source);
    else {
      const run = new Function("module", "exports", "require", "__filename", "__dirname", source.replace(/^#!.*/, ""));
      run.call(module.exports, module, module.exports, (next: string) => require(next, path), path, folder);
    }
  }
  return modules.get(path)?.exports;
}

export function require(specifier: string, from: string): unknown {
  const found = askHost<Resolution>("resolve", specifier, from);
  if (found.kind === "file") return loadFile(found.path, found.folder);
  return found.kind === "builtin" ? builtin(found) : library;
}
