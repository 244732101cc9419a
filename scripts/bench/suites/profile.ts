import { writeFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { Session } from "node:inspector/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { JOBS } from "../jobs/index.ts";
import { OURS, openLibrary } from "../libraries.ts";
import { median, runInTurn } from "../measure.ts";
import { figure, printTable } from "../report.ts";
import { DRAWING_SCENES } from "../scenes/drawing.ts";
import { REAL_SCENES } from "../scenes/real-work.ts";
import { Run } from "../scenes/scene.ts";
import { PNG_SCENES } from "../scenes/to-png.ts";
import { type Suite, selected } from "../suite.ts";

const SAMPLE_MICROSECONDS = 250;
const FUNCTIONS_SHOWN = 20;

/** The functions in which most samples fell, not counting their callees. */
function hottest({ nodes }: Profiler.Profile): string[][] {
  const samples = new Map<string, number>();
  let total = 0;
  for (const { callFrame, hitCount = 0 } of nodes) {
    const place = /\.[cm]?js$/.test(callFrame.url) ? ` (${basename(callFrame.url)}:${callFrame.lineNumber + 1})` : "";
    const name = `${callFrame.functionName || "anonymous"}${place}`;
    samples.set(name, (samples.get(name) ?? 0) + hitCount);
    total += hitCount;
  }
  const ranked = [...samples].sort(([, a], [, b]) => b - a).slice(0, FUNCTIONS_SHOWN);
  return ranked.map(([name, count]) => [name, `${((count * 100) / total).toFixed(1)}%`]);
}

/** Loops each scene on our library alone, under V8's sampling profiler once it is warm. */
export const profile: Suite = async (options) => {
  const library = await openLibrary(OURS, undefined, { gammaCorrect: options.gammaCorrect });
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: SAMPLE_MICROSECONDS });
  for (const [name, scene] of selected({ ...DRAWING_SCENES, ...PNG_SCENES, ...REAL_SCENES, ...JOBS }, options)) {
    const run = new Run(scene, library, options.seed);
    const trials = [(round: number) => run.time(round)];
    await runInTurn(trials, 0, 3);
    await session.post("Profiler.start");
    const [times] = await runInTurn(trials, options.rounds ?? 30, 0);
    const result = await session.post("Profiler.stop");
    const file = join(tmpdir(), `exact-canvas-${name.replaceAll(" ", "-")}.cpuprofile`);
    writeFileSync(file, JSON.stringify(result.profile));
    const title = `${name}: median ${figure(median(times))} ms, best ${figure(Math.min(...times))} ms`;
    printTable(title, ["Function", "Own time"], hottest(result.profile), [`For DevTools: ${file}`]);
  }
  session.disconnect();
  return true;
};
