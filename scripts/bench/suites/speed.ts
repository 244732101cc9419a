import { messageOf } from "../../../src/cli/command.ts";
import { type Library, OURS, openContenders } from "../libraries.ts";
import { geometricMean, median, medianRatio, runInTurn, type Trial } from "../measure.ts";
import { BY_PIXEL, findStray, MOST_PNG_GROWTH } from "../pictures.ts";
import { figure, printTable, ratio } from "../report.ts";
import { DRAWING_SCENES } from "../scenes/drawing.ts";
import { REAL_SCENES } from "../scenes/real-work.ts";
import { Run, type Scene } from "../scenes/scene.ts";
import { PNG_SCENES } from "../scenes/to-png.ts";
import { type Options, type Suite, selected } from "../suite.ts";

interface Result {
  library: string;
  run: Run;
  times: number[];
  /** Why the times do not count. */
  fault?: string;
}

/** Times one scene on every library, then checks each picture against that of the first rival that drew one. */
async function contest(scene: Scene, libraries: Library[], { seed, rounds = 5 }: Options): Promise<Result[]> {
  const results = libraries.map(
    (library): Result => ({ library: library.name, run: new Run(scene, library, seed), times: [] }),
  );
  const trials = results.map(
    (result): Trial =>
      async (round) => {
        try {
          return result.fault ? Number.NaN : await result.run.time(round);
        } catch (error) {
          result.fault = messageOf(error).split("\n")[0];
          return Number.NaN;
        }
      },
  );
  for (const [i, times] of (await runInTurn(trials, rounds)).entries()) results[i].times = times;

  const [ours, ...rivals] = results;
  const reference = rivals.find((rival) => !rival.fault);
  if (!reference) return results;
  const wanted = await reference.run.picture();
  for (const result of results.filter((other) => other !== reference && !other.fault)) {
    const stray = findStray(await result.run.picture(), wanted, scene.tolerance ?? BY_PIXEL);
    result.fault = stray && `beside ${reference.library}, ${stray}`;
  }
  const growth = ours.run.file.length / reference.run.file.length;
  if (scene.file === "image/png" && growth > MOST_PNG_GROWTH) ours.fault ??= `the PNG is ${ratio(growth)} as large`;
  return results;
}

const speedSuite =
  (title: string, all: Record<string, Scene>): Suite =>
  async (options) => {
    const libraries = await openContenders(options);
    const speedUps = options.rivals.map((): number[] => []);
    const rows: string[][] = [];
    const notes = ["Median milliseconds, and in brackets how many times faster exact-canvas is."];
    let isSound = true;
    for (const [name, scene] of selected(all, options)) {
      const results = await contest(scene, libraries, options);
      const [ours] = results;
      const cells = results.map(({ times, fault }, i) => {
        if (fault) return "–";
        if (i === 0 || ours.fault) return figure(median(times));
        const speedUp = medianRatio(times, ours.times);
        speedUps[i - 1].push(speedUp);
        return `${figure(median(times))} (${ratio(speedUp)})`;
      });
      rows.push([name, ...cells]);
      if (scene.file)
        notes.push(
          `${name}, file sizes in kB: ${results.map(({ run }) => figure(run.file.length / 1000)).join(", ")}.`,
        );
      for (const { library, fault } of results)
        if (fault) notes.push(`${name} does not count for ${library}: ${fault}.`);
      isSound &&= !ours.fault;
    }
    const means = speedUps.map((list) => (list.length > 0 ? `${ratio(geometricMean(list))} (of ${list.length})` : "–"));
    if (rows.length > 1) rows.push(["geometric mean", "", ...means]);
    printTable(title, ["Scene", OURS, ...options.rivals], rows, notes);
    return isSound;
  };

export const scenes = speedSuite("Scenes", { ...DRAWING_SCENES, ...PNG_SCENES });
export const realWork = speedSuite("Real work", REAL_SCENES);
