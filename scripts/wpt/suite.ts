import { existsSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";

export const SUITE = "html/canvas/offscreen";

/** Proposals that no browser ships, and tests that need a page or a second thread. */
const LEFT_OUT = /^manual\/|tentative|canvasFilterObject|\.commit\./;

/** The names of the tests that run without a page, relative to the suite's folder. */
export function listTests(root: string, only: RegExp): string[] {
  const folder = join(root, SUITE);
  if (!existsSync(folder)) throw new Error(`${root} is not a web-platform-tests checkout: it has no ${SUITE}`);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => name.endsWith(".worker.js") && !LEFT_OUT.test(name) && only.test(name))
    .sort();
}
