import { OURS, openLibrary } from "../libraries.ts";
import { median, medianRatio, runInTurn } from "../measure.ts";
import { measurePeak } from "../peak-memory.ts";
import { seededRandom } from "../random.ts";
import { figure, megabytes, printTable, ratio } from "../report.ts";
import { type Suite, selected } from "../suite.ts";
import { SCALING } from "../workloads.ts";

export const scaling: Suite = async (options) => {
  const { seed, rounds = 5 } = options;
  const library = await openLibrary(OURS);
  const cases = selected(SCALING, options);
  // Memory first: a new process starts with its parent's peak.
  const growths = cases.map(([workload]) =>
    ([0, 1] as const)
      .map((variant) => measurePeak({ library: OURS, seed, workload, variant }))
      .map(({ before, after }) => megabytes(after - before)),
  );
  const rows: string[][] = [];
  for (const [i, [name, [base, larger, work]]] of cases.entries()) {
    const trials = [base, larger].map((workload) => (round: number) => {
      const measured = workload(library, seededRandom(seed * 1000 + round));
      const start = performance.now();
      measured();
      return performance.now() - start;
    });
    const times = await runInTurn(trials, rounds);
    const medians = times.map((list) => figure(median(list)));
    rows.push([name, `${work}×`, ratio(medianRatio(times[1], times[0])), medians.join(", "), growths[i].join(", ")]);
  }
  const notes = ["Memory is how far the case raises the peak of a new process that has already drawn once."];
  printTable("Scaling", ["Case", "Work", "Time", "Milliseconds", "Memory"], rows, notes);
  return true;
};
