import Module from "node:module";
import { pathToFileURL } from "node:url";
import "../index.ts";
import { installGlobals } from "../node/globals.ts";
import { once } from "../support/once.ts";
import { builtFile, PACKAGE_NAME } from "./installation.ts";

const installGlobalsOnce = once(installGlobals);

/** Makes the package's name mean this installation, for `import` and for `require`. */
const redirectImports = once(() => {
  const entry = builtFile("index.cjs");
  const isOurs = `/^${PACKAGE_NAME}($|\\/)/.test(specifier)`;
  const parentURL = JSON.stringify(pathToFileURL(entry));
  const hook = `export const resolve = (specifier, context, next) =>
    next(specifier, ${isOurs} ? { ...context, parentURL: ${parentURL} } : context);`;
  Module.register?.(`data:text/javascript,${encodeURIComponent(hook)}`);

  // Node 20 has no public hook for `require`.
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    request === PACKAGE_NAME ? entry : resolveFilename.call(Module, request, ...rest);
});

function findsThisInstallation(file: string): boolean {
  try {
    return Module.createRequire(file).resolve(PACKAGE_NAME) === builtFile("index.cjs");
  } catch {
    return false;
  }
}

/**
 * Lets the scene at `file` use the web classes as globals, or import them. Under npx or a global install the scene
 * would find no copy of the package, or another one, whose paths and fonts our canvases would not know.
 */
export function prepareSceneEnvironment(file: string): void {
  installGlobalsOnce();
  if (!findsThisInstallation(file)) redirectImports();
}
