import { BACKING } from "../../api/backing.ts";
import { DrawingList } from "../../list/list.ts";
import { configureThreads } from "../../platform/thread-settings.ts";
import { Job } from "../../threads/job.ts";
import { sharedPool } from "../../threads/pool.ts";
import { rowBytesOf } from "../frame.ts";
import { makeAlone } from "../make.ts";
import { FrameJob } from "../on-workers.ts";
import { storedBytes } from "../products/pixels.ts";

/** Starts the workers now, whether or not work would repay them. */
export function startWorkers(count) {
  configureThreads({ maxWorkers: count });
  sharedPool().state();
  return sharedPool().grow(count);
}

/** A vector canvas's commands, as a frame. */
export function frameOf(canvas) {
  const drawing = canvas[BACKING].drawing("test");
  const list = new DrawingList();
  drawing.play(list);
  return { width: drawing.width, height: drawing.height, format: drawing.format, base: null, commands: list.peek() };
}

/** The stored bytes of a frame, made in windows of `rows` by the workers alone, or else by the caller. */
export async function bytesInWindows(frame, rows, isOnWorkers) {
  const edges = Array.from({ length: Math.ceil(frame.height / rows) + 1 }, (_, i) => Math.min(i * rows, frame.height));
  const into = new Uint8Array(new SharedArrayBuffer(frame.height * rowBytesOf(frame)));
  const product = storedBytes(frame, into);
  if (!isOnWorkers) return Buffer.from(makeAlone(frame, product, edges));
  const job = new FrameJob(new Job(sharedPool()), frame, { storedBytes: into }, product, { edges, caller: "awaited" });
  return Buffer.from(await job.finishLater().finally(() => job.end()));
}

/** The ways of dividing a frame that give other pixels than one thread and one window. */
export async function differingDivisions(frame) {
  const whole = await bytesInWindows(frame, frame.height, false);
  const differing = [];
  for (const [rows, isOnWorkers] of [
    [7, false],
    [64, true],
    [5, true],
  ]) {
    const bytes = await bytesInWindows(frame, rows, isOnWorkers);
    if (!bytes.equals(whole)) differing.push(`${rows} rows ${isOnWorkers ? "on workers" : "on the caller"}`);
  }
  return differing;
}
