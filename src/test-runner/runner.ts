// Finds the test runner, which is no dependency of the package.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { once } from "../support/once.ts";

interface Expect {
  extend(matchers: object): void;
  getState(): { testPath?: string };
}

interface Jest {
  doMock(path: string, factory: () => unknown): void;
  requireActual(path: string): unknown;
}

/** Jest answers this name itself, whether or not it is installed and the runner's globals are on. */
function jestGlobals(): { expect: Expect; jest: Jest } | undefined {
  try {
    return process.env.JEST_WORKER_ID ? module.require("@jest/globals") : undefined;
  } catch {
    return undefined;
  }
}

export function findExpect(): Expect | undefined {
  const ofVitest = Reflect.get(globalThis, Symbol.for("expect-global"));
  const found = ofVitest ?? jestGlobals()?.expect ?? Reflect.get(globalThis, "expect");
  return typeof found?.extend === "function" ? found : undefined;
}

/**
 * The package loads its parts on first use. After `jest.resetModules()` those would meet new copies of the rest, which
 * know nothing of the page's canvases. A mock's factory outlasts the reset, so each file is its own mock.
 */
export function outlastModuleResets(): void {
  const jest = jestGlobals()?.jest;
  if (!jest) return;
  for (const name of readdirSync(__dirname).filter((file) => file.endsWith(".cjs") && file !== "index.cjs")) {
    const path = join(__dirname, name);
    // What is loaded already must be taken before a reset.
    const actual = once(() => jest.requireActual(path));
    if ((module.require as NodeJS.Require).cache[path]) actual();
    jest.doMock(path, actual);
  }
}
