// Runs the canvas tests of a web-platform-tests checkout on the built package.
import { fork } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Job, Report } from "./child.ts";
import { knownReason } from "./known.ts";
import { listPages } from "./pages/list.ts";
import { runPages } from "./pages/run.ts";
import { listTests } from "./suite.ts";

const USAGE = `usage: npm run wpt -- FOLDER [--only REGEX]
FOLDER holds html/canvas, css/geometry, common, fonts, images and resources from web-platform-tests. Run \`npm run build\` first.`;
const HANG_MS = 20_000;

/** A child process runs the tests, so that a crash or a hang costs one test only. */
async function runAll(root: string, names: string[]): Promise<(string | null)[]> {
  const failures: (string | null)[] = [];
  while (failures.length < names.length) {
    const child = fork(new URL("./child.ts", import.meta.url));
    const watchdog = setTimeout(() => child.kill("SIGKILL"), HANG_MS);
    child.on("message", ({ failure }: Report) => {
      failures.push(failure);
      watchdog.refresh();
    });
    child.send({ root, names: names.slice(failures.length) } satisfies Job);
    await once(child, "close");
    clearTimeout(watchdog);
    if (failures.length < names.length) failures.push(child.killed ? "hung" : "crashed");
  }
  return failures;
}

/** Prints the failures and the counts, and says whether every failure is a known one. */
function report(title: string, names: string[], failures: (string | null)[]): boolean {
  const failed = names.flatMap((name, index) => (failures[index] === null ? [] : { name, failure: failures[index] }));
  for (const { name, failure } of failed) {
    const reason = knownReason(name);
    console.log(reason ? `KNOWN ${name}: ${reason}` : `FAIL ${name}: ${failure}`);
  }
  console.log(`${title}: ${names.length - failed.length} of ${names.length} pass`);
  return failed.every(({ name, failure }) => knownReason(name) && failure !== "hung" && failure !== "crashed");
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: "string" } } });
  if (positionals.length !== 1) throw new Error(USAGE);
  // npm runs scripts from the package's root, wherever it was called.
  const root = resolve(process.env.INIT_CWD ?? ".", positionals[0]);
  const only = new RegExp(values.only ?? "");
  const [names, pages] = [listTests(root, only), listPages(root, only)];
  if (names.length + pages.length === 0) throw new Error("No test matches");
  await import(import.meta.resolve("exact-canvas"));
  const [ofWorkers, ofPages] = await Promise.all([runAll(root, names), runPages(root, pages)]);
  const verdicts = [
    report("Worker tests", names, ofWorkers),
    report(
      "Pages and reftests",
      pages.map(({ name }) => name),
      ofPages,
    ),
  ];
  return verdicts.every(Boolean) ? 0 : 1;
}

process.exitCode = await main().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
