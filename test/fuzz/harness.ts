// Feeds a parser mutated input. A finding is an error that is not one of its refusals, a failed
// expectation, a hang or a huge allocation; the input behind each is saved under test-results/fuzz/.
import { mkdirSync, writeFileSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { runs } from "../../src/render/testing/drawing.ts";
import { Dice } from "./mutate.ts";

const FOLDER = "test-results/fuzz";
/** Every input is a few kilobytes. This leaves room for a WebAssembly module to load and grow. */
const MAX_GROWTH_BYTES = 192 * 2 ** 20;
/** Only a guard against hangs: an input takes about a millisecond. */
const PATIENCE_MS = 60_000;
/** Below this share of accepted inputs, mutations are not getting past the parser's first checks. */
const LEAST_ACCEPTED = 0.02;

/** A thread that is stuck cannot report it, so another one does, and ends this process. */
const WATCHDOG = `
  const { name, progress } = require("node:worker_threads").workerData;
  for (let run = -1; run !== Atomics.load(progress, 0); ) {
    run = Atomics.load(progress, 0);
    Atomics.wait(progress, 1, 0, ${PATIENCE_MS});
  }
  require("node:fs").writeSync(2, name + " hangs on input " + progress[0] + "\\n");
  process.kill(process.pid, "SIGKILL");`;

function bytesInUse() {
  const { external_memory, used_heap_size } = getHeapStatistics();
  return external_memory + used_heap_size;
}

function save(name, input) {
  const path = `${FOLDER}/${name.replace(/\W+/g, "-")}`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path, input);
  return path;
}

export interface Target<Input> {
  make(dice: Dice): Input;
  /** Parses and uses the input. Returns false if the parser ignored it as invalid. */
  use(input: Input): unknown;
  /** Tells the errors with which the parser turns input down. */
  isRefusal?(error: Error): boolean;
}

export function fuzz<Input extends string | Uint8Array>(name: string, { make, use, isRefusal }: Target<Input>) {
  const { seed, numRuns } = runs(1000);
  test(`${name}: ${numRuns} mutants are each used or clearly refused`, { timeout: 0 }, async ({ onTestFinished }) => {
    const progress = new Int32Array(new SharedArrayBuffer(8));
    const watchdog = new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { name, progress } });
    onTestFinished(() => void watchdog.terminate());

    const dice = new Dice(seed);
    /** One for each place that throws. */
    const findings = new Map();
    let accepted = 0;
    for (let run = 0; run < numRuns; run++) {
      Atomics.store(progress, 0, run);
      const input = make(dice);
      const report = (kind, text) =>
        findings.has(kind) || findings.set(kind, `${save(`${name} ${seed} ${run}`, input)}: ${text}`);
      const before = bytesInUse();
      try {
        if ((await use(input)) !== false) accepted++;
      } catch (error) {
        if (!isRefusal?.(error)) {
          const { stack } = error.cause ?? error;
          report(/^ +at .*/m.exec(stack)?.[0], `${error}\n${stack}`);
        }
      }
      const growth = bytesInUse() - before;
      if (growth > MAX_GROWTH_BYTES) report("memory", `took ${growth} bytes`);
    }
    expect([...findings.values()].join("\n\n")).toBe("");
    expect(accepted / numRuns).toBeGreaterThan(LEAST_ACCEPTED);
  });
}

/** Fails on NaN or an infinity anywhere in a parser's result. */
export function expectFinite(result) {
  if (typeof result === "number" && !Number.isFinite(result)) throw new Error(`The result holds ${result}`);
  if (typeof result === "object" && result) Object.values(result).forEach(expectFinite);
}
