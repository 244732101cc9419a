import { messageOf } from "../../../src/cli/command.ts";
import { bundleProgram, runNode } from "../measure.ts";
import { figure, megabytes, printTable } from "../report.ts";
import type { Suite } from "../suite.ts";

const MOST_SECONDS = 4;
const MOST_BYTES = 500 * 2 ** 20;
const GIVE_UP_MS = 60_000;
const PIPELINES = { default: {}, "gamma-correct": { gammaCorrect: true } };

export const extremes: Suite = async ({ only }) => {
  const program = bundleProgram("test/extremes/probe.ts");
  const names: string[] = JSON.parse(runNode([program]).stdout);
  const faults: string[] = [];

  function measure(name: string, pipeline: string, settings: object): string[] {
    const fail = (fault: string): number => faults.push(`With ${name}, the ${pipeline} pipeline ${fault}.`);
    try {
      const { ms, stdout } = runNode([program, name, JSON.stringify(settings)], GIVE_UP_MS);
      const { peakBytes, drawsAfterwards } = JSON.parse(stdout);
      if (ms > 1000 * MOST_SECONDS) fail(`takes more than ${MOST_SECONDS} s`);
      if (peakBytes > MOST_BYTES) fail(`takes more than ${megabytes(MOST_BYTES)}`);
      if (!drawsAfterwards) fail("draws a new canvas wrongly afterwards");
      return [`${figure(ms / 1000)} s`, megabytes(peakBytes)];
    } catch (error) {
      fail(`fails: ${messageOf(error)}`);
      return ["–", "–"];
    }
  }

  const rows = names
    .filter((name) => only.test(name))
    .map((name) => [name, ...Object.entries(PIPELINES).flatMap((pipeline) => measure(name, ...pipeline))]);
  const verdict = `Each ends within ${MOST_SECONDS} s and ${megabytes(MOST_BYTES)}, and a new canvas draws afterwards.`;
  printTable("Extreme input", ["Case", "Time", "Peak", "Gamma-correct time", "Peak"], rows, [
    "A new process for each, start-up included, on a 256×256 canvas. The peak is of resident memory.",
    ...(faults.length > 0 ? faults : [verdict]),
  ]);
  return faults.length === 0;
};
