// Decoding for a caller that awaits: on a worker, if the file is worth one.
import { ImageFault } from "../codecs/raster.ts";
import { imageSettings } from "../codecs/settings.ts";
import { platform } from "../platform/index.ts";
import { poolState } from "../platform/threads.ts";
import { Job } from "../threads/job.ts";
import { sharedPool } from "../threads/pool.ts";
import type { Decoded, Wish } from "./decode.ts";
import { type DecodeOutcome, decodeTask } from "./decode-task.ts";
import type { Effort } from "./guess.ts";

/** In milliseconds. A file waits for a worker to start only if it takes this long. Otherwise one starts afterwards. */
const START_COST = 15;

function hasWorker(cost: number): boolean {
  const { most, started, isSummoned, backlog } = poolState();
  const wanted = Math.min(backlog + 1, most.awaited);
  if (wanted === 0) return false;
  if (cost >= START_COST || isSummoned) return sharedPool().grow(wanted) > 0;
  if (started < wanted) sharedPool().summon(wanted);
  return started > 0;
}

/** Nothing if the caller had better decode the file itself. The result may hold views of `file`. */
export async function decodeOnWorker(
  file: Uint8Array,
  wish: Wish,
  { cost, modules }: Effort,
): Promise<Decoded | undefined> {
  if (!hasWorker(cost)) return undefined;
  const job = new Job<DecodeOutcome>(sharedPool());
  try {
    const input = { file: job.lease.take(file.length), wish, maxPixels: imageSettings.maxPixels };
    input.file.set(file);
    job.modules = modules;
    job.start(decodeTask.name, input, [0]);
    const [outcome] = await job.finishLater(decodeTask.open(input).make);
    if ("damage" in outcome) throw new Error(outcome.damage, { cause: new ImageFault(outcome.damage) });
    for (const warning of outcome.warnings) platform.warn(warning);
    const { decoded } = outcome;
    const { content } = decoded;
    if (!("jpeg" in content) || content.jpeg.frame.isProgressive) return decoded;
    // The data is the end of the file, in memory that is about to go back.
    return {
      ...decoded,
      content: { ...content, jpeg: { ...content.jpeg, data: file.subarray(-content.jpeg.data.length) } },
    };
  } finally {
    job.end();
  }
}
