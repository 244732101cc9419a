// Gets a frame made, by whatever plan the scheduler gives. On one thread that is a loop over its windows.
import { explain } from "../codecs/encode.ts";
import type { Pixels } from "../color/pixels.ts";
import { NO_COMMANDS } from "../list/commands.ts";
import { poolState } from "../platform/threads.ts";
import { Surface } from "../render/surface.ts";
import { once } from "../support/once.ts";
import { type Frame, withWindow } from "./frame.ts";
import type { Playing } from "./on-workers.ts";
import type { Demand, File, FileRequest, Product } from "./product.ts";
import { fileProduct } from "./products/index.ts";
import { PIXELS, straightPixels } from "./products/pixels.ts";
import { type Caller, type Plan, schedule } from "./schedule.ts";

const pools = once(() => require("../threads/pool.ts") as typeof import("../threads/pool.ts"));
const onWorkers = once(() => require("./on-workers.ts") as typeof import("./on-workers.ts"));

/** A plan, with the pool made ready for it. */
function prepare(frame: Frame, demand: Demand, caller: Caller): Plan {
  const plan = schedule(frame, demand, caller, poolState());
  // A pool that fails to start any has learnt that it can have none.
  if (plan.workers > 0 && pools().sharedPool().grow(plan.workers) === 0) return prepare(frame, demand, caller);
  if (plan.summoned > 0) pools().sharedPool().summon(plan.summoned);
  return plan;
}

export function makeAlone<Part, Result>(
  frame: Frame,
  product: Product<Part, Result>,
  edges: readonly number[],
): Result {
  const memo = new Int32Array(1);
  const make = (index: number): Part =>
    withWindow(frame, edges[index], edges[index + 1], (window) => product.makePart(window, memo));
  const parts = edges.slice(1).map((_, index) => make(index));
  return product.join(parts.map((part, index) => (product.isOutdated?.(part, memo) ? make(index) : part)));
}

function makeFileNow(frame: Frame, request: FileRequest, product: Product<unknown, File>, plan: Plan): File {
  if (plan.workers > 0) return onWorkers().makeBesideWorkers(frame, request, product, plan);
  if (product.bandRows < frame.height || frame.commands.count === 0) return makeAlone(frame, product, plan.edges);
  // One thread has to encode this file, but all can draw it.
  return withPixels(frame, (base) => makeAlone({ ...frame, base, commands: NO_COMMANDS }, product, plan.edges));
}

export function makeFile(frame: Frame, request: FileRequest): File {
  try {
    const product = fileProduct(frame, request);
    return makeFileNow(frame, request, product, prepare(frame, product, "blocking"));
  } catch (error) {
    return explain(request.type, error);
  }
}

/** The same bytes as `makeFile`, of the frame as it is at the call. */
export async function makeFileLater(frame: Frame, request: FileRequest): Promise<File> {
  try {
    const product = fileProduct(frame, request);
    const plan = prepare(frame, product, "awaited");
    if (plan.workers === 0 || plan.caller === "blocking") return makeFileNow(frame, request, product, plan);
    return await onWorkers().leaveToWorkers(frame, request, product, plan);
  } catch (error) {
    return explain(request.type, error);
  }
}

/** Null where the caller does better to play the commands by itself. */
export function startPlaying(frame: Frame, caller: Caller = "blocking"): Playing | null {
  const plan = prepare(frame, PIXELS, caller);
  return plan.workers > 0 ? onWorkers().startPlaying(frame, plan) : null;
}

/** Fills `into` from the rectangle at (x, y), which holds all of the frame. */
export function readFrame(frame: Frame, into: Pixels, x: number, y: number): void {
  const plan = prepare(frame, PIXELS, "blocking");
  if (plan.workers > 0) withPlayed(frame, onWorkers().startPlaying(frame, plan), (all) => all.read(into, x, y));
  else makeAlone(frame, straightPixels(into, x, y), plan.edges);
}

/** The surface is good only during `use`. */
function withPixels<Result>(frame: Frame, use: (surface: Surface) => Result): Result {
  const playing = startPlaying(frame);
  return playing ? withPlayed(frame, playing, use) : withWindow(frame, 0, frame.height, ({ surface }) => use(surface));
}

function withPlayed<Result>(frame: Frame, playing: Playing, use: (surface: Surface) => Result): Result {
  const surface = new Surface(frame.width, frame.height, frame.format);
  try {
    playing.finish(surface);
    return use(surface);
  } finally {
    surface.clear();
  }
}
