import { BACKING } from "../../api/backing.ts";
import { DrawingList } from "../../list/list.ts";
import { pixelBytesOf } from "../../render/format.ts";
import { Arena } from "../arena.ts";
import { Job } from "../job.ts";
import { canPack } from "../pack.ts";
import { hireWorkers } from "../pool.ts";
import { configureThreads } from "../settings.ts";

/** Starts the workers now, whether or not work would repay them. */
export function startWorkers(count) {
  configureThreads({ maxWorkers: count });
  return hireWorkers(1000, count, true);
}

/** A vector canvas's commands, as a frame. */
export function frameOf(canvas) {
  const drawing = canvas[BACKING].drawing("test");
  const list = new DrawingList();
  drawing.play(list);
  return { width: drawing.width, height: drawing.height, format: drawing.format, base: null, commands: list.peek() };
}

/** The stored bytes of a frame, made in windows of `rows` by the workers alone, or with none by the caller. */
export async function bytesInWindows(frame, rows, workers) {
  const edges = Array.from({ length: Math.ceil(frame.height / rows) + 1 }, (_, i) => Math.min(i * rows, frame.height));
  const into = new Uint8Array(new SharedArrayBuffer(frame.width * frame.height * pixelBytesOf(frame.format)));
  const job = new Job({ kind: "pixels", into }, edges, new Arena());
  if (workers > 0 && canPack(frame)) {
    job.share(frame, workers);
    await job.finishLater();
  } else {
    job.finish(frame, 0);
  }
  return Buffer.from(into);
}

/** The ways of dividing a frame that give other pixels than one thread and one window. */
export async function differingDivisions(frame) {
  const whole = await bytesInWindows(frame, frame.height, 0);
  const differing = [];
  for (const [threads, rows] of [
    [1, 7],
    [2, 64],
    [4, 5],
  ]) {
    const bytes = await bytesInWindows(frame, rows, threads === 1 ? 0 : threads);
    if (!bytes.equals(whole)) differing.push(`${threads} threads, ${rows} rows`);
  }
  return differing;
}
