// Serves the user's modules to the page, with their imports resolved as Node resolves them.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { init, parse } from "es-module-lexer";
import { moduleResolve } from "import-meta-resolve";
import { ORIGIN, PAGE_GLOBAL } from "../protocol.ts";
import { isLibrary } from "./library-names.ts";

const FILES = "/files";
const REQUIRED = "/required";
const CONDITIONS = new Set(["browser", "import"]);

export const moduleUrl = (file: string): string => `${ORIGIN}${FILES}${pathToFileURL(file).pathname}`;

function resolveImport(specifier: string, importer: string): string {
  if (isLibrary(specifier) || isBuiltin(specifier)) return `${REQUIRED}/${specifier}`;
  const url = moduleResolve(specifier, pathToFileURL(importer), CONDITIONS, false);
  return url.protocol === "file:" ? moduleUrl(fileURLToPath(url)) : url.href;
}

/** An ES module that exports what the page's `require` gives. */
function wrapRequire(specifier: string, from: string, names: readonly string[]): string {
  const named = names.filter((name) => name !== "default").map((name) => JSON.stringify(name));
  return [
    `const all = ${PAGE_GLOBAL}.require(${JSON.stringify(specifier)}, ${JSON.stringify(from)});`,
    "export default all;",
    ...named.map((name, i) => `const e${i} = all[${name}]; export { e${i} as ${name} };`),
  ].join("\n");
}

async function serveFile(file: string): Promise<string> {
  await init;
  const source = readFileSync(file, "utf8");
  const [imports, , , hasModuleSyntax] = parse(source);
  if (!hasModuleSyntax && !file.endsWith(".mjs")) {
    // Node has loaded it already, for our own picture.
    return wrapRequire(file, file, Object.keys(Object(createRequire(file)(file))));
  }
  const meta = JSON.stringify({ url: pathToFileURL(file).href, filename: file, dirname: dirname(file) });
  let [served, at] = ["", 0];
  for (const { n: specifier, s: start, e: end, d: kind } of imports) {
    const [isStatic, isMeta] = [kind === -1, kind === -2];
    if (specifier === undefined && !isMeta) continue;
    let replacement = `Object(${meta})`;
    try {
      if (specifier !== undefined) replacement = JSON.stringify(resolveImport(specifier, file));
    } catch (error) {
      // A dynamic import may never run, or may expect to fail.
      if (isStatic) throw error;
      continue;
    }
    // The span of a static import leaves out its quotes.
    served += source.slice(at, isStatic ? start - 1 : start) + replacement;
    at = isStatic ? end + 1 : end;
  }
  return served + source.slice(at);
}

/** The module at a path of the page's origin, if that is a module's path. */
export async function serveModule(
  path: string,
  libraryNames: readonly string[],
): Promise<{ body: string; contentType: string } | undefined> {
  const contentType = "text/javascript; charset=utf-8";
  if (path.startsWith(`${REQUIRED}/`)) {
    const specifier = path.slice(REQUIRED.length + 1);
    const names = isLibrary(specifier) ? libraryNames : Object.keys(await import(specifier));
    return { body: wrapRequire(specifier, process.execPath, names), contentType };
  }
  if (!path.startsWith(`${FILES}/`)) return undefined;
  const file = fileURLToPath(`file://${path.slice(FILES.length)}`);
  if (file.endsWith(".json")) return { body: readFileSync(file, "utf8"), contentType: "application/json" };
  return { body: await serveFile(file), contentType };
}
