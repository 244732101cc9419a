// Decides whether workers are worth it for a frame, and gets it made either way.
import { explain } from "../codecs/encode.ts";
import { isBanded } from "../codecs/encode-options.ts";
import { type Band, readsRowAbove } from "../codecs/png/bands.ts";
import { startPng } from "../codecs/png/encode.ts";
import { pixelBytesOf } from "../render/format.ts";
import { Surface } from "../render/surface.ts";
import { Arena, MOST_SPARE_BYTES } from "./arena.ts";
import { type FileRequest, type Frame, type Part, type Product, withWindow } from "./frame.ts";
import { Job } from "./job.ts";
import { canPack } from "./pack.ts";
import { Plan } from "./plan.ts";
import { awaitedOrders, backlog, hireWorkers, mayHire } from "./pool.ts";

export { isWorkingAlone } from "./pool.ts";

// In milliseconds.
/**
 * A worker is woken for no less than this. A blocked caller must also win back what a second thread costs: its code is
 * compiled again, and two cores are often two halves of one. Pixels have to come back, too.
 */
const LEAST_SHARE = { awaited: 0.5, file: 2.5, pixels: 7 };
const PER_COPIED_BYTE = 2e-7;
const PER_FRESH_BYTE = 2e-6;
/** More than this is seldom in a cache. That slows a blocked caller, while an awaited one still gets its loop back. */
const MOST_CACHED_BYTES = 12 * 2 ** 20;

/** With this much shared memory waiting in awaited files, a further one is made at once instead of joining them. */
const MAX_AWAITED_BYTES = 128 * 2 ** 20;

/** Canvases that are drawn on and dropped must not pile up commands faster than the workers play them. */
const MOST_BACKLOG = 4;

type File = Uint8Array<ArrayBuffer>;

let awaitedBytes = 0;

const bytesOf = ({ width, height, format }: Frame): number => width * height * pixelBytesOf(format);

const isInBands = ({ type, options }: FileRequest): boolean =>
  type === "image/png" && isBanded(options) && !readsRowAbove(options);

/** `copies` is how often all of the pixels have to cross between threads. */
function workersFor(frame: Frame, plan: Plan, copies: number, purpose: keyof typeof LEAST_SHARE): number {
  const isAwaited = purpose === "awaited";
  const othersAtWork = isAwaited ? 0 : 1;
  if (plan.bandCount <= othersAtWork || !mayHire(isAwaited)) return 0;
  const bytes = copies * bytesOf(frame);
  const isFresh = bytes > (isAwaited ? MOST_SPARE_BYTES : MOST_CACHED_BYTES);
  const gain = plan.cost - 2 * bytes * (isFresh ? PER_FRESH_BYTE : PER_COPIED_BYTE);
  const mostWindows = plan.windowEdges(Infinity).length - 1;
  const wanted = Math.min(Math.floor(gain / LEAST_SHARE[purpose]) - 1, mostWindows - othersAtWork);
  return wanted > 0 && canPack(frame) ? hireWorkers(gain, wanted, isAwaited) : 0;
}

/** Starts a file on as many workers as repay it. */
function startFile(frame: Frame, request: FileRequest, isAwaited: boolean) {
  const { type, options, colorSpace } = request;
  const product: Product = { ...request, kind: isInBands(request) ? "bands" : "file" };
  const fromBands = product.kind === "bands" && startPng(frame, colorSpace, options);
  const plan = new Plan(frame, product.kind);
  const workers = workersFor(frame, plan, frame.base ? 1 : 0, isAwaited ? "awaited" : "file");
  // With files queued for all of them, a worker does best to have one to itself.
  const threads = !isAwaited ? workers + 1 : awaitedOrders() >= workers ? 1 : workers;
  const arena = workers > 0 ? new Arena() : null;
  const job = new Job(product, plan.windowEdges(threads), arena);
  if (arena) job.share(frame, workers);
  const toFile = (parts: Part[]): File => (fromBands ? fromBands((parts as Band[][]).flat()) : (parts[0] as File));
  const finish = (): File => {
    try {
      return toFile(job.finish(frame, arena ? plan.cost : 0));
    } catch (error) {
      return explain(type, error);
    } finally {
      job.end();
    }
  };
  return { job, arena, toFile, finish };
}

export function encodeFrame(frame: Frame, request: FileRequest): File {
  if (isInBands(request) || frame.commands.count === 0) return startFile(frame, request, false).finish();
  // One thread has to encode this file, but all can draw it.
  return withPixels(frame, (base) =>
    encodeFrame({ ...frame, base, commands: { ...frame.commands, count: 0 } }, request),
  );
}

/** The surface is good only during `use`. */
export function withPixels<Result>(frame: Frame, use: (surface: Surface) => Result): Result {
  const playing = startPlaying(frame);
  if (!playing) return withWindow(frame, 0, frame.height, use);
  const surface = new Surface(frame.width, frame.height, frame.format);
  try {
    playing.finish(surface);
    return use(surface);
  } finally {
    surface.clear();
  }
}

/** The same bytes as `encodeFrame`, of the frame as it is at the call. */
export async function encodeFrameLater(frame: Frame, request: FileRequest): Promise<File> {
  const isAwaited = awaitedBytes <= MAX_AWAITED_BYTES;
  const { job, arena, toFile, finish } = startFile(frame, request, isAwaited);
  if (!arena || !isAwaited) return finish();
  const { byteLength } = arena;
  awaitedBytes += byteLength;
  try {
    return toFile(await job.finishLater());
  } catch (error) {
    return explain(request.type, error);
  } finally {
    awaitedBytes -= byteLength;
  }
}

/** Commands that workers are playing. The frame must stay as it is until one of these is called. */
export interface Playing {
  /** Helps with what is left, and then puts all the pixels in `surface`. */
  finish(surface: Surface): void;
  cancel(): void;
}

/** Null where the caller does better to play the commands by itself. */
export function startPlaying(frame: Frame): Playing | null {
  const plan = new Plan(frame, "pixels");
  const workers = workersFor(frame, plan, frame.base ? 2 : 1, "pixels");
  if (workers === 0 || backlog() > MOST_BACKLOG) return null;
  const arena = new Arena();
  const into = arena.take(bytesOf(frame));
  const job = new Job({ kind: "pixels", into }, plan.windowEdges(workers + 1), arena);
  job.share(frame, workers);
  return {
    finish(surface) {
      try {
        job.finish(frame, plan.cost);
        surface.copyRowsFrom(into);
      } finally {
        job.end();
      }
    },
    cancel: () => job.end(),
  };
}
