// Runs the tests that its parent names, on the built package, and reports each as it ends.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runTests } from "./harness.ts";
import { SUITE } from "./suite.ts";

export interface Job {
  root: string;
  names: string[];
}

export interface Report {
  failure: string | null;
}

const library = createRequire(import.meta.url)("exact-canvas");

async function run({ root, names }: Job): Promise<void> {
  const read = (url: string): Buffer<ArrayBuffer> => readFileSync(join(root, url));
  const helpers = read("html/canvas/resources/canvas-tests.js");
  // The tests name their fonts by URLs on the test server.
  function FontFace(family: string, source: string, descriptors?: object): unknown {
    return new library.FontFace(family, read(source.replace(/^url\(['"]?|['"]?\)$/g, "")), descriptors);
  }
  for (const name of names) {
    const failure = await runTests(`${helpers}\n${read(join(SUITE, name))}`, { ...library, FontFace }, read).then(
      () => null,
      (error) => String(error?.message ?? error).split("\n")[0],
    );
    await new Promise((sent) => process.send?.({ failure } satisfies Report, sent));
  }
  process.exit(0);
}

// A test whose promise is dropped fails by timing out.
process.on("unhandledRejection", () => {});
process.once("message", run);
