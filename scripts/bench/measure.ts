import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { buildSync } from "esbuild";

export const median = (values: number[]): number => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The median of each round's own ratio, which a slow spell on the machine disturbs least. */
export const medianRatio = (over: number[], under: number[]): number => median(over.map((ms, i) => ms / under[i]));

/** Runs once, and resolves to the milliseconds that its measured part took. */
export type Trial = (round: number) => number | Promise<number>;

/** Runs the trials in turn, round after round, each round led by the next. Resolves to the times of each trial. */
export async function runInTurn(trials: Trial[], rounds: number, warmUpRounds = 2): Promise<number[][]> {
  const times = trials.map((): number[] => []);
  for (let round = 0; round < warmUpRounds + rounds; round++) {
    for (let turn = 0; turn < trials.length; turn++) {
      const index = (round + turn) % trials.length;
      const ms = await trials[index](round);
      if (round >= warmUpRounds) times[index].push(ms);
      // Native canvases free their pixels between turns of the event loop.
      await nextTurn();
    }
  }
  return times;
}

/** Runs Node in a new process, and throws if that fails. */
export function runNode(args: string[], timeout?: number): { ms: number; stdout: string } {
  const start = performance.now();
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", timeout });
  if (status !== 0) throw new Error(signal ?? /^.*(Error|exact-canvas:).*/m.exec(stderr)?.[0] ?? stderr.trim());
  return { ms: performance.now() - start, stdout };
}

/** A folder that goes when this process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "exact-canvas-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A program as one file of plain JavaScript, since a TypeScript loader in its process would be measured too. */
export function bundleProgram(entry: string): string {
  const outfile = join(scratchFolder(), "program.mjs");
  buildSync({ entryPoints: [entry], outfile, bundle: true, format: "esm", platform: "node" });
  return outfile;
}
