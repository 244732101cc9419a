import { OURS, openLibrary } from "../libraries.ts";
import { geometricMean, median, medianRatio, runInTurn } from "../measure.ts";
import { BY_PIXEL, findStray, type Picture } from "../pictures.ts";
import { figure, printTable, ratio } from "../report.ts";
import { DRAWING_SCENES } from "../scenes/drawing.ts";
import { Run } from "../scenes/scene.ts";
import { type Suite, selected } from "../suite.ts";

/** The pipelines mix colours differently by design, but cover the same area. */
const alphaOf = ({ width, height, data }: Picture): Picture => ({
  width,
  height,
  data: data.map((value, i) => (i % 4 === 3 ? value : 255)),
});

export const gamma: Suite = async (options) => {
  const pipelines = [await openLibrary(OURS), await openLibrary(OURS, undefined, { gammaCorrect: true })];
  const rows: string[][] = [];
  const costs: number[] = [];
  const notes: string[] = [];
  for (const [name, scene] of selected(DRAWING_SCENES, options)) {
    const runs = pipelines.map((library) => new Run(scene, library, options.seed));
    const trials = runs.map((run) => (round: number) => run.time(round));
    const [plain, linear] = await runInTurn(trials, options.rounds ?? 5);
    const stray = findStray(alphaOf(await runs[1].picture()), alphaOf(await runs[0].picture()), BY_PIXEL);
    const cost = medianRatio(linear, plain);
    if (stray) notes.push(`${name} does not count: in alpha, ${stray}.`);
    else costs.push(cost);
    rows.push([name, figure(median(plain)), figure(median(linear)), stray ? "–" : ratio(cost)]);
  }
  if (costs.length > 1) rows.push(["geometric mean", "", "", ratio(geometricMean(costs))]);
  printTable("The gamma-correct pipeline", ["Scene", "Default, ms", "Gamma-correct, ms", "Cost"], rows, notes);
  return notes.length === 0;
};
