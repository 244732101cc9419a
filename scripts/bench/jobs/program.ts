// Runs one job on one library in this new process, a round for each message.
import { messageOf } from "../../../src/cli/command.ts";
import { openLibrary } from "../libraries.ts";
import { ownPeak } from "../own-peak.ts";
import { Run } from "../scenes/scene.ts";
import { JOBS } from "./index.ts";
import type { Assignment, Reply } from "./runner.ts";

const { library, peers, job, seed }: Assignment = JSON.parse(process.argv[2]);
const run = openLibrary(library, peers).then((opened) => new Run(JOBS[job], opened, seed));

async function play(round: number): Promise<Reply> {
  try {
    const ready = await run;
    const before = process.cpuUsage();
    const ms = await ready.time(round);
    const { user, system } = process.cpuUsage(before);
    return { ms, cpuMs: (user + system) / 1000, peakBytes: ownPeak(), file: ready.file };
  } catch (error) {
    return { fault: messageOf(error).split("\n")[0] };
  }
}

// A library that does not open is reported in the first reply.
run.catch(() => {});
process.on("message", async (round: number) => process.send?.(await play(round)));
