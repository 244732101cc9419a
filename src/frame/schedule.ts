// Decides which windows a frame is made in, and on which threads. It reads its arguments and nothing else, and changes
// nothing: make.ts carries the plan out. schedule.test.ts is a table of its decisions.
import type { PoolState } from "../platform/threads.ts";
import { once } from "../support/once.ts";
import { type Estimate, estimate } from "./estimate.ts";
import { type Frame, rowBytesOf } from "./frame.ts";
import type { Demand } from "./product.ts";
import * as thresholds from "./thresholds.ts";

/** A caller that blocks takes windows beside the workers. One that awaits leaves them all to the workers. */
export type Caller = "blocking" | "awaited";

export interface Plan {
  /** Window n runs from the row at edge n to the row at edge n + 1. */
  readonly edges: readonly number[];
  /** How many workers take part. The pool is to have them now. With none, the caller does it all. */
  readonly workers: number;
  /** How many the pool is to have soon, because the frame would have used them if they had been there. */
  readonly summoned: number;
  readonly caller: Caller;
  /** In milliseconds on one thread; 0 if the plan did not depend on it. */
  readonly cost: number;
}

export function schedule(frame: Frame, demand: Demand, wish: Caller, pool: PoolState): Plan {
  const caller = pool.heldBytes > thresholds.MOST_HELD_BYTES ? "blocking" : wish;
  const costs = once(() => estimate(frame, demand));
  const edgesFor = (threads: number): number[] => windowEdges(frame, demand, threads, costs);
  const ownWindows = caller === "blocking" ? 1 : 0;
  const isSwamped = demand.returnsPixels && pool.backlog > thresholds.MOST_BACKLOG;
  if (pool.most[caller] === 0 || isSwamped || Math.ceil(frame.height / demand.bandRows) <= ownWindows) {
    return { edges: edgesFor(1), workers: 0, summoned: 0, caller, cost: 0 };
  }

  const cost = costs().total;
  const gain = cost - copyingCost(frame, demand, caller);
  const share = thresholds.LEAST_SHARE[demand.returnsPixels ? "pixels" : caller];
  const repaid = Math.floor(gain / share) - 1;
  const useful = repaid > 0 ? Math.min(repaid, edgesFor(Infinity).length - 1 - ownWindows) : 0;
  // Awaited files queue, so each that is still unfinished keeps a worker from this one.
  const wanted = useful && Math.min(useful + (caller === "awaited" ? pool.backlog : 0), pool.most[caller]);
  // Those that have been sent for would start in a moment anyway.
  const affordable = pool.isSummoned ? wanted : Math.floor(gain / thresholds.START_COST[caller]);
  const workers = Math.min(wanted, Math.max(pool.started, affordable));
  const threads = caller === "blocking" ? workers + 1 : Math.max(workers - pool.backlog, 1);
  return { edges: edgesFor(threads), workers, summoned: wanted > workers ? wanted : 0, caller, cost };
}

/**
 * What crosses between the threads is copied out on one side and in on the other. A caller that awaits would sooner
 * copy than draw whatever the sum, so only a cache's speed counts for it.
 */
function copyingCost(frame: Frame, { returnsPixels }: Demand, caller: Caller): number {
  const crossings = (frame.base ? 1 : 0) + (returnsPixels ? 1 : 0);
  const pictures = frame.commands.resources.pictures.reduce((sum, { byteLength }) => sum + byteLength, 0);
  const bytes = crossings * rowBytesOf(frame) * frame.height + pictures;
  const isFresh = caller === "blocking" && bytes > thresholds.MOST_CACHED_BYTES;
  return 2 * bytes * (isFresh ? thresholds.PER_FRESH_BYTE : thresholds.PER_CACHED_BYTE);
}

/**
 * The rows where windows meet, from 0 to the height. Each cut repeats the outlines and blurs that cross it, which asks
 * for few windows. Threads finish together only if the last windows are small, which asks for many. So each window takes
 * a share of the work that is left (guided self-scheduling, Polychronopoulos and Kuck, 1987), and ends at the first band
 * after that where a cut is cheap. One that has outgrown the cache, or its thread's part, accepts a dearer cut.
 */
function windowEdges(frame: Frame, { bandRows }: Demand, threads: number, costs: () => Estimate): number[] {
  const bandCount = Math.ceil(frame.height / bandRows);
  const bandBytes = bandRows * rowBytesOf(frame);
  const isSmall = bandCount * bandBytes <= 2 * thresholds.SMALL_WINDOW_BYTES;
  if (bandCount === 1 || (threads === 1 && isSmall)) return [0, frame.height];
  const { total, ofBands, ofCuts } = costs();
  const share = threads === 1 ? Infinity : 1 / (threads + 1);
  const edges = [0];
  let [left, cost, count] = [total, 0, 0];
  for (let band = 1; band < bandCount; band++) {
    cost += ofBands[band - 1];
    const reached = cost + ofBands[band] / 2;
    const reachedBytes = (++count + 1) * bandBytes;
    const isFull = reachedBytes > thresholds.WINDOW_BYTES || (threads > 1 && reached > total / threads);
    if (!isFull && !(reached > share * left) && reachedBytes <= thresholds.SMALL_WINDOW_BYTES) continue;
    if (ofCuts[band] > cost * (isFull ? thresholds.MOST_REPEATED_SHARE : thresholds.MOST_SPARE_SHARE)) continue;
    edges.push(band * bandRows);
    [left, cost, count] = [left - cost, 0, 0];
  }
  return [...edges, frame.height];
}
