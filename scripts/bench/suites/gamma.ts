import { OURS, openLibrary } from "../libraries.ts";
import { geometricMean, median, medianRatio, runInTurn } from "../measure.ts";
import type { Picture } from "../pictures.ts";
import { figure, printTable, ratio } from "../report.ts";
import { DRAWING_SCENES } from "../scenes/drawing.ts";
import { Run } from "../scenes/scene.ts";
import { type Suite, selected } from "../suite.ts";

/** Rounding to 8 bits, and the hard edges of upright images, move far less than this share of the ink. */
const MOST_STRAY_INK = 0.02;

/** Scaled images cost the most, since this pipeline's filter is always bicubic. */
const MOST_COST = 4;

/** The pipelines mix colours differently by design, but cover the same area. */
function coversTheSame(a: Picture, b: Picture): boolean {
  let [difference, ink] = [0, 0];
  for (let i = 3; i < a.data.length; i += 4) {
    difference += Math.abs(a.data[i] - b.data[i]);
    ink += b.data[i];
  }
  return difference < ink * MOST_STRAY_INK;
}

export const gamma: Suite = async (options) => {
  const pipelines = [await openLibrary(OURS), await openLibrary(OURS, undefined, { gammaCorrect: true })];
  const rows: string[][] = [];
  const costs: number[] = [];
  const notes: string[] = [];
  for (const [name, scene] of selected(DRAWING_SCENES, options)) {
    const runs = pipelines.map((library) => new Run(scene, library, options.seed));
    const trials = runs.map((run) => (round: number) => run.time(round));
    const [plain, linear] = await runInTurn(trials, options.rounds ?? 5);
    const stray = !coversTheSame(await runs[1].picture(), await runs[0].picture());
    const cost = medianRatio(linear, plain);
    if (stray) notes.push(`${name} does not count: the pipelines cover different areas.`);
    else costs.push(cost);
    if (cost > MOST_COST) notes.push(`${name} costs more than ${MOST_COST}× the default.`);
    rows.push([name, figure(median(plain)), figure(median(linear)), stray ? "–" : ratio(cost)]);
  }
  if (costs.length > 1) rows.push(["geometric mean", "", "", ratio(geometricMean(costs))]);
  const verdict = notes.length > 0 ? notes : [`No scene costs more than ${MOST_COST}× the default.`];
  printTable("The gamma-correct pipeline", ["Scene", "Default, ms", "Gamma-correct, ms", "Cost"], rows, verdict);
  return notes.length === 0;
};
