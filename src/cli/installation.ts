import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// A package can name itself, wherever and under whatever alias it is installed.
const requireOwn = createRequire(import.meta.url);

export const PACKAGE_NAME = "exact-canvas";

export const packageVersion = (): string => requireOwn(`${PACKAGE_NAME}/package.json`).version;

/** The path of one of this installation's built files. */
export const builtFile = (name: string): string => join(dirname(requireOwn.resolve(PACKAGE_NAME)), name);
