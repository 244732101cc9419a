import type { DeflateJob } from "../../platform/images.ts";
import { platform } from "../../platform/index.ts";
import type { Band } from "./kernel.ts";

/** The lowest level with lazy matching: within a tenth of level 6's size on gradients, in a quarter of its time. */
const THOROUGH_LEVEL = 4;
/** Twice as fast again on drawings, but it adds about 1 byte for every 200 that go in. */
const QUICK_LEVEL = 2;
/** In a band that shrinks further than this, those bytes would count. */
const MOST_QUICK_RATIO = 60;
const SAMPLE_BYTES = 16_384;
/** A sample that is this many times plainer than its band cannot speak for it. */
const MOST_TELLING_RATIO = 4;
/** How much larger a band may get for the speed of leaving out the search. */
const MOST_GROWTH = 1.02;

/** Yields the deflate jobs that it needs done, so that one procedure serves with and without threads. */
type Compression<Result = Uint8Array> = Generator<DeflateJob, Result, Uint8Array>;

/** Unless the caller names a level, each band gets the quickest treatment that costs little in size. */
function* compression({ bytes, isLast, likelySize }: Band, level: number | undefined): Compression {
  const thorough = { bytes, isLast, level: level ?? THOROUGH_LEVEL, runsOnly: false };
  const isPlain = (size: number): boolean => size * MOST_QUICK_RATIO < bytes.length;
  if (level !== undefined || bytes.length < 4 * SAMPLE_BYTES || isPlain(likelySize)) return yield thorough;
  const quick = { ...thorough, level: QUICK_LEVEL };
  const compressed = yield { ...quick, runsOnly: yield* isSearchFutile(quick, likelySize) };
  return isPlain(compressed.length) ? yield thorough : compressed;
}

/** In photographs and dense artwork the search for repeats takes two thirds of the time and finds nothing. */
function* isSearchFutile(job: DeflateJob, likelySize: number): Compression<boolean> {
  const start = (job.bytes.length - SAMPLE_BYTES) >> 1;
  const sample = { ...job, bytes: job.bytes.subarray(start, start + SAMPLE_BYTES) };
  const searched = (yield sample).length;
  if ((searched / SAMPLE_BYTES) * MOST_TELLING_RATIO < likelySize / job.bytes.length) return false;
  return (yield { ...sample, runsOnly: true }).length <= searched * MOST_GROWTH;
}

export function compressBand(band: Band, level: number | undefined): Uint8Array {
  const steps = compression(band, level);
  let step = steps.next();
  while (!step.done) step = steps.next(platform.deflate(step.value));
  return step.value;
}

export async function compressBandInBackground(band: Band, level: number | undefined): Promise<Uint8Array> {
  const deflate = platform.deflateInBackground ?? platform.deflate;
  const steps = compression(band, level);
  let step = steps.next();
  while (!step.done) step = steps.next(await deflate(step.value));
  return step.value;
}
