import { OURS, openLibrary } from "../libraries.ts";
import { median, medianRatio, runInTurn } from "../measure.ts";
import { measurePeak } from "../peak-memory.ts";
import { seededRandom } from "../random.ts";
import { figure, megabytes, printTable, ratio } from "../report.ts";
import { type Suite, selected } from "../suite.ts";
import { SCALING } from "../workloads.ts";

/** The most that the time may grow, by how much the work does. Equal work leaves room for noise and for cache misses. */
const MOST_GROWTH = { 1: 1.5, 10: 12 };

export const scaling: Suite = async (options) => {
  const { seed, rounds = 5 } = options;
  const library = await openLibrary(OURS);
  const cases = selected(SCALING, options);
  // Memory first: on some systems a new process starts with its parent's peak.
  const growths = cases.map(([workload]) =>
    ([0, 1] as const)
      .map((variant) => measurePeak({ library: OURS, seed, workload, variant }))
      .map(({ before, after }) => megabytes(after - before)),
  );
  const rows: string[][] = [];
  const misses: string[] = [];
  for (const [i, [name, [base, larger, work]]] of cases.entries()) {
    const trials = [base, larger].map((workload) => async (round: number) => {
      const measured = workload(library, seededRandom(seed * 1000 + round));
      const start = performance.now();
      await measured();
      return performance.now() - start;
    });
    const times = await runInTurn(trials, rounds);
    const medians = times.map((list) => figure(median(list)));
    const growth = medianRatio(times[1], times[0]);
    if (growth > MOST_GROWTH[work]) misses.push(`Over its bound: ${name}.`);
    rows.push([name, `${work}×`, ratio(growth), `${MOST_GROWTH[work]}×`, medians.join(", "), growths[i].join(", ")]);
  }
  printTable("Scaling", ["Case", "Work", "Time", "At most", "Milliseconds", "Memory"], rows, [
    "Memory is how far the case raises the peak of a new process that has already drawn once.",
    ...(misses.length > 0 ? misses : ["Every case is within its bound."]),
  ]);
  return misses.length === 0;
};
