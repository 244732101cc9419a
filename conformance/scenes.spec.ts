// Every scene, in both pipelines, through the `diff` command itself.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, runDiff, test } from "./harness.ts";

const scenesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".mjs"))
    .map((name) => join(folder, name))
    .filter((file) => /^export (const|\{)[^;]*\bwidth\b/m.test(readFileSync(file, "utf8")))
    .sort();

/** A scene exports `onlyDefaultPipeline`, with the reason, where Chromium has no linear-light answer. */
const hasLinearReference = (file: string): boolean => !readFileSync(file, "utf8").includes("onlyDefaultPipeline");

const [stock, experimental] = [scenesIn("conformance/scenes"), scenesIn("conformance/experimental")];

const RUNS = {
  default: { files: stock, flags: [] },
  experimental: { files: experimental, flags: ["--experimental"] },
  "gamma-correct": { files: [...stock, ...experimental].filter(hasLinearReference), flags: ["--gamma-correct"] },
};

/** One command, and so one browser, draws all of a run. Its results are kept on disk, since a failure restarts the worker. */
function resultsOf(run: keyof typeof RUNS) {
  const folder = join(test.info().project.outputDir, `scenes-${run}`);
  const saved = join(folder, "results.json");
  if (!existsSync(saved)) {
    const { files, flags } = RUNS[run];
    const { stdout, stderr } = runDiff(
      ...files,
      ...flags,
      "--json",
      "--out",
      folder,
      "--report",
      join(folder, "report.html"),
    );
    expect(stdout, stderr).not.toBe("");
    mkdirSync(folder, { recursive: true });
    writeFileSync(saved, stdout);
  }
  return JSON.parse(readFileSync(saved, "utf8")).scenes;
}

for (const run of Object.keys(RUNS) as (keyof typeof RUNS)[]) {
  test.describe(run, () => {
    // The first test waits for the whole run.
    test.describe.configure({ timeout: 900_000 });
    for (const [index, file] of RUNS[run].files.entries()) {
      test(file, () => {
        const result = resultsOf(run)[index];
        for (const [name, path] of Object.entries<string>(result.files ?? {})) {
          test.info().attachments.push({ name, path, contentType: path.endsWith(".png") ? "image/png" : "text/plain" });
        }
        expect(result, JSON.stringify(result, null, 2)).toMatchObject({ name: file, verdict: "agrees" });
      });
    }
  });
}
