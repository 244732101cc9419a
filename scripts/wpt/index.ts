// Runs the canvas tests of a web-platform-tests checkout on the built package.
import { fork } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Job, Report } from "./child.ts";
import { listTests } from "./suite.ts";

const USAGE = `usage: npm run wpt -- FOLDER [--only REGEX]
FOLDER holds html/canvas, images and fonts from web-platform-tests. Run \`npm run build\` first.`;
const HANG_MS = 20_000;

/** Tests that the standard has moved away from. They run, and their failure is not ours. */
const OUTDATED = new Map([["text/2d.text.measure.advances.worker.js", "TextMetrics.advances has left the standard"]]);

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

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: "string" } } });
  if (positionals.length !== 1) throw new Error(USAGE);
  // npm runs scripts from the package's root, wherever it was called.
  const root = resolve(process.env.INIT_CWD ?? ".", positionals[0]);
  const names = listTests(root, new RegExp(values.only ?? ""));
  if (names.length === 0) throw new Error("No test matches");
  await import(import.meta.resolve("exact-canvas"));
  const failures = await runAll(root, names);

  const groups: Record<string, { passed: number; of: number }> = {};
  for (const [index, name] of names.entries()) {
    const group = name.includes("/") ? name.split("/")[0] : "conformance-requirements";
    groups[group] ??= { passed: 0, of: 0 };
    groups[group].of++;
    if (failures[index] === null) groups[group].passed++;
    else console.log(`${OUTDATED.has(name) ? "OUTDATED" : "FAIL"} ${name}: ${OUTDATED.get(name) ?? failures[index]}`);
  }
  console.table(groups);
  const failed = names.filter((_, index) => failures[index] !== null);
  console.log(`${names.length - failed.length} of ${names.length} pass`);
  return failed.every((name) => OUTDATED.has(name)) ? 0 : 1;
}

process.exitCode = await main().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
