import type { DeflateJob } from "../../platform/images.ts";
import { platform } from "../../platform/index.ts";

/** The lowest level with lazy matching: within a tenth of level 6's size on gradients, in a quarter of its time. */
const DEFAULT_LEVEL = 4;
const SAMPLE_BYTES = 16_384;
/** A sample that shrinks further than this is too plain to speak for its band, which is quick to search anyway. */
const MOST_TELLING_RATIO = 6;
/** How much larger a band may get for the speed of leaving out the search. */
const MOST_GROWTH = 1.02;

/** Yields the deflate jobs that it needs done, so that one procedure serves with and without threads. */
type Compression = Generator<DeflateJob, Uint8Array, Uint8Array>;

/**
 * In photographs and dense artwork the search for repeats takes two thirds of the time and finds
 * nothing. Unless the caller names a level, a sample of the band decides whether to search.
 */
function* compression(bytes: Uint8Array, isLast: boolean, level: number | undefined): Compression {
  const job = { bytes, isLast, level: level ?? DEFAULT_LEVEL, runsOnly: false };
  if (level !== undefined || bytes.length < 4 * SAMPLE_BYTES) return yield job;
  const start = (bytes.length - SAMPLE_BYTES) >> 1;
  const sample = { ...job, bytes: bytes.subarray(start, start + SAMPLE_BYTES) };
  const searched = (yield sample).length;
  if (searched * MOST_TELLING_RATIO < SAMPLE_BYTES) return yield job;
  const unsearched = (yield { ...sample, runsOnly: true }).length;
  return yield { ...job, runsOnly: unsearched <= searched * MOST_GROWTH };
}

export function compressBand(bytes: Uint8Array, isLast: boolean, level: number | undefined): Uint8Array {
  const steps = compression(bytes, isLast, level);
  let step = steps.next();
  while (!step.done) step = steps.next(platform.deflate(step.value));
  return step.value;
}

export async function compressBandInBackground(
  bytes: Uint8Array,
  isLast: boolean,
  level: number | undefined,
): Promise<Uint8Array> {
  const deflate = platform.deflateInBackground ?? platform.deflate;
  const steps = compression(bytes, isLast, level);
  let step = steps.next();
  while (!step.done) step = steps.next(await deflate(step.value));
  return step.value;
}
