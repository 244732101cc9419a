import { messageOf } from "../../../src/cli/command.ts";
import { OURS } from "../libraries.ts";
import { measurePeak } from "../peak-memory.ts";
import { megabytes, printTable } from "../report.ts";
import { type Suite, selected } from "../suite.ts";
import { MEMORY } from "../workloads.ts";

export const memory: Suite = async (options) => {
  const { peers, seed } = options;
  const libraries = [OURS, ...options.rivals];
  const notes = ["Peak resident memory of a new process. CanvasKit's canvases are disposed of by hand."];
  let isSound = true;
  const rows = selected(MEMORY, options).map(([workload]) => [
    workload,
    ...libraries.map((library) => {
      try {
        return megabytes(measurePeak({ library, peers, seed, workload }).after);
      } catch (error) {
        notes.push(`${library} fails with ${workload}: ${messageOf(error)}.`);
        isSound &&= library !== OURS;
        return "–";
      }
    }),
  ]);
  printTable("Memory", ["Case", ...libraries], rows, notes);
  return isSound;
};
