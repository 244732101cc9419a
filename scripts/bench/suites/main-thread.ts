import { performance } from "node:perf_hooks";
import { setTimeout as rest } from "node:timers/promises";
import { tangle } from "../jobs/graphics.ts";
import { type Context, type Library, nativeRivals, openContenders } from "../libraries.ts";
import { median, medianRatio, runInTurn } from "../measure.ts";
import { seededRandom } from "../random.ts";
import { figure, printTable } from "../report.ts";
import type { Options, Suite } from "../suite.ts";

const WARM_UP_ROUNDS = 4;
/** Lets the threads of one trial fall idle before the next. */
const REST_MS = 20;

/** Makes each round's picture synchronously and awaited. */
async function measure(library: Library, { seed, rounds = 7 }: Options) {
  const files: Uint8Array[][] = [[], []];
  async function draw(round: number, way: number, encode: (ctx: Context) => Uint8Array | Promise<Uint8Array>) {
    await rest(REST_MS);
    const before = performance.eventLoopUtilization();
    const ctx = library.createContext(1600, 1000);
    tangle(ctx, seededRandom(seed * 1000 + round), 600, 8);
    files[way][round] = await encode(ctx);
    return performance.eventLoopUtilization(before).active;
  }
  const trials = [
    (round: number) => draw(round, 0, (ctx) => library.encode(ctx, "image/png")),
    (round: number) => draw(round, 1, library.encodeLater),
  ];
  const [whole, busy] = await runInTurn(trials, rounds, WARM_UP_ROUNDS);
  const isSame = files[0].every((file, round) => Buffer.compare(file, files[1][round]) === 0);
  return { isSame, cells: [figure(median(whole)), figure(median(busy)), figure(medianRatio(busy, whole))] };
}

export const mainThread: Suite = async (options) => {
  if (!options.only.test("an awaited picture")) return true;
  const results = [];
  for (const library of await openContenders({ ...options, rivals: nativeRivals(options.rivals) })) {
    results.push({ name: library.name, ...(await measure(library, options)) });
  }
  const [{ isSame }] = results;
  printTable(
    "The calling thread's share of an awaited picture",
    ["Library", "Synchronous, ms", "Busy when awaited, ms", "Share"],
    results.map(({ name, cells }) => [name, ...cells]),
    [
      "600 curves, filled and stroked on 1600×1000, to a PNG.",
      ...(isSame ? [] : ["Our awaited file differs from the synchronous one, so this does not count."]),
    ],
  );
  return isSame;
};
