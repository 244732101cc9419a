import { BUSY_JOBS, JOBS, PHOTO_JOBS, WHOLE_JOBS } from "../jobs/index.ts";
import { Runner } from "../jobs/runner.ts";
import { nativeRivals, OURS } from "../libraries.ts";
import { geometricMean, median, medianRatio, runInTurn } from "../measure.ts";
import { BY_BLOCK, decodeFile, findStray, MOST_PNG_GROWTH } from "../pictures.ts";
import { figure, megabytes, printTable, ratio } from "../report.ts";
import type { Scene } from "../scenes/scene.ts";
import { type Options, type Suite, selected } from "../suite.ts";

const MOST_MEMORY_GROWTH = 2;
const HEADER = ["Job", "Ours, ms", "Fastest rival", "Its ms", "Faster", "By CPU time", "Peak", "Its peak", "File size"];

const timesOf = ({ rounds }: Runner, clock: "ms" | "cpuMs" = "ms"): number[] => rounds.map((round) => round[clock]);

/** Times the job on every library, ours first, then checks each picture against that of the first rival that drew one. */
async function contest(
  job: string,
  isFirstPicture: boolean,
  { rivals, peers, seed, rounds = 7 }: Options,
): Promise<Runner[]> {
  const runners = [OURS, ...nativeRivals(rivals)].map(
    (library) => new Runner({ library, peers, job, seed, isFirstPicture }),
  );
  const trials = runners.map((runner) => (round: number) => runner.time(round));
  await runInTurn(trials, rounds, runners[0].warmUpRounds);
  for (const runner of runners) runner.stop();

  const reference = runners.slice(1).find(({ fault }) => !fault);
  if (!reference) return runners;
  const wanted = await decodeFile(reference.last.file);
  for (const runner of runners.filter((other) => other !== reference && !other.fault)) {
    const stray = findStray(await decodeFile(runner.last.file), wanted, JOBS[job].tolerance ?? BY_BLOCK);
    runner.fault = stray && `beside ${reference.library}, ${stray}`;
  }
  return runners;
}

/** Sets ours beside the fastest of `rivals`. The file may be as large as that one's or the first one's. */
function compare(ours: Runner, rivals: Runner[]) {
  const [best] = rivals.toSorted((a, b) => median(timesOf(a)) - median(timesOf(b)));
  const [speedUp, byCpu] = (["ms", "cpuMs"] as const).map((clock) =>
    medianRatio(timesOf(best, clock), timesOf(ours, clock)),
  );
  const size = ours.last.file.length / Math.max(best.last.file.length, rivals[0].last.file.length);
  const peaks = [ours, best].map(({ last }) => last.peakBytes);
  const misses = [
    ...(size > MOST_PNG_GROWTH ? [`the file is over ${MOST_PNG_GROWTH}× as large as the rival's`] : []),
    ...(peaks[0] > MOST_MEMORY_GROWTH * peaks[1] ? [`the peak is over ${MOST_MEMORY_GROWTH}× the rival's`] : []),
  ];
  const speeds = [figure(median(timesOf(best))), ratio(speedUp), ratio(byCpu)];
  return { speedUp, byCpu, misses, cells: [best.library, ...speeds, ...peaks.map(megabytes), ratio(size)] };
}

async function race(
  title: string,
  cases: Record<string, Scene>,
  isFirstPicture: boolean,
  options: Options,
): Promise<boolean> {
  const rows: string[][] = [];
  const notes = ["Median milliseconds from `createCanvas` to a file, with a process for each library."];
  const results: { speedUp: number; byCpu: number }[] = [];
  let isSound = true;
  for (const [name] of selected(cases, options)) {
    const runners = await contest(name, isFirstPicture, options);
    for (const { library, fault } of runners) if (fault) notes.push(`${name} does not count for ${library}: ${fault}.`);
    const [ours, ...others] = runners;
    const rivals = others.filter(({ fault }) => !fault);
    const result = ours.fault || rivals.length === 0 ? undefined : compare(ours, rivals);
    rows.push([name, ours.fault ? "–" : figure(median(timesOf(ours))), ...(result?.cells ?? ["–"])]);
    if (result) results.push(result);
    for (const miss of result?.misses ?? []) notes.push(`${name} fails: ${miss}.`);
    isSound &&= !ours.fault && !result?.misses.length;
  }
  if (results.length > 1) {
    const means = (["speedUp", "byCpu"] as const).map((key) => ratio(geometricMean(results.map((each) => each[key]))));
    rows.push([`geometric mean of ${results.length}`, "", "", "", ...means]);
  }
  printTable(isFirstPicture ? `${title}, as a new process's first picture` : title, HEADER, rows, notes);
  return isSound;
}

const both =
  (isFirstPicture: boolean): Suite =>
  async (options) => {
    const isSound = await race("Whole jobs", WHOLE_JOBS, isFirstPicture, options);
    return (await race("Frames and small things", BUSY_JOBS, isFirstPicture, options)) && isSound;
  };

export const jobs = both(false);
export const firstPicture = both(true);
export const photos: Suite = (options) => race("Photographs", PHOTO_JOBS, false, options);
