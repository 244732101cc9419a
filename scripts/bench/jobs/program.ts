// Runs one job on one library in this new process, a round for each message.
import { messageOf } from "../../../src/cli/command.ts";
import { openLibrary } from "../libraries.ts";
import { ownPeak } from "../own-peak.ts";
import { Run } from "../scenes/scene.ts";
import { JOBS } from "./index.ts";
import type { Assignment, Reply } from "./runner.ts";

const { library, peers, job, seed, isFirstPicture }: Assignment = JSON.parse(process.argv[2]);
const cpuTime = (): number => Object.values(process.cpuUsage()).reduce((sum, time) => sum + time) / 1000;
const start = { ms: performance.now(), cpuMs: cpuTime() };
/** A new process's first picture pays for loading the library. */
let loading = { ms: 0, cpuMs: 0 };
const run = openLibrary(library, peers).then(async (opened) => {
  if (isFirstPicture) loading = { ms: performance.now() - start.ms, cpuMs: cpuTime() - start.cpuMs };
  const ready = new Run(JOBS[job], opened, seed);
  await ready.prepare();
  return ready;
});

async function play(round: number): Promise<Reply> {
  try {
    const ready = await run;
    const before = cpuTime();
    const ms = loading.ms + (await ready.time(round));
    return { ms, cpuMs: loading.cpuMs + cpuTime() - before, peakBytes: ownPeak(), file: ready.file };
  } catch (error) {
    return { fault: messageOf(error).split("\n")[0] };
  }
}

// A library that does not open is reported in the first reply.
run.catch(() => {});
process.on("message", async (round: number) => process.send?.(await play(round)));
