import { bundleProgram, runNode } from "../measure.ts";
import { megabytes, printTable } from "../report.ts";
import type { Soak, SoakMemory } from "../soak/program.ts";
import { type Suite, selected } from "../suite.ts";

const LOOPS = { yielding: true, synchronous: false };
const MOST_DRIFT = 0.1;
/** Of the memory that the large canvas took. */
const MOST_KEPT = 0.1;

export const soak: Suite = async (options) => {
  const program = bundleProgram("scripts/bench/soak/program.ts");
  const notes = [
    "Mean resident memory over 20,000 mixed images, with 2000 encodes started at once and no forced collection.",
    "Then one 12,000×12,000 canvas is filled and dropped, and 4000 more images follow. Afterwards is their second half.",
  ];
  const faults: string[] = [];
  const rows = selected(LOOPS, options).map(([loop, isYielding]) => {
    const { stdout } = runNode([program, JSON.stringify({ isYielding, seed: options.seed } satisfies Soak)]);
    const { tenths, withLargeCanvas, afterwards }: SoakMemory = JSON.parse(stdout);
    const [second, last] = [tenths[1], tenths[9]];
    const drift = last / second - 1;
    notes.push(`Each tenth, ${loop}: ${tenths.map(megabytes).join(", ")}.`);
    if (drift > MOST_DRIFT) faults.push(`Memory does not level off in the ${loop} loop.`);
    if (afterwards - last > MOST_KEPT * (withLargeCanvas - last)) {
      faults.push(`Memory does not come back in the ${loop} loop.`);
    }
    const change = `${drift < 0 ? "" : "+"}${(100 * drift).toFixed(1)}%`;
    return [loop, megabytes(second), megabytes(last), change, megabytes(withLargeCanvas), megabytes(afterwards)];
  });
  const header = ["Loop", "Second tenth", "Last tenth", "Change", "With the large canvas", "Afterwards"];
  printTable("Soak", header, rows, [...notes, ...faults]);
  return faults.length === 0;
};
