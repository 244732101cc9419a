import { clearTimeout, setTimeout } from "node:timers";
import type { MessagePort } from "node:worker_threads";
import { platform } from "../platform/index.ts";
import { isWorkerCount, MAX_WORKERS } from "../platform/thread-settings.ts";
import type { WorkerListener, WorkerThread } from "../platform/threads.ts";
import { once } from "../support/once.ts";
import { workersWithinLimits } from "./process-limits.ts";

/** It brings Node's streams with it, which takes 5 ms. */
const workerThreads = once(() => require("node:worker_threads") as typeof import("node:worker_threads"));

/** In megabytes. Nearly all of a worker's objects die within one command. */
const YOUNG_GENERATION = 2;

export interface WorkerData {
  readonly port: MessagePort;
  readonly status: Int32Array;
  /** Where a new pool on the same thread makes itself known, and what this worker's own pool says there. */
  readonly channel: string;
  readonly pool: number;
}

export const cores = once(() => (require("node:os") as typeof import("node:os")).availableParallelism());

export const presetMaxWorkers = once((): number | undefined => {
  const text = process.env.EXACT_CANVAS_MAX_WORKERS;
  if (text && isWorkerCount(Number(text))) return Number(text);
  if (text) platform.warn(`EXACT_CANVAS_MAX_WORKERS is ignored: it must be a whole number from 0 to ${MAX_WORKERS}`);
  return undefined;
});

/** A program that runs us in a worker thread shares out the cores itself. */
export function roomForWorkers(isAskedFor: boolean): number {
  return isAskedFor || workerThreads().isMainThread ? workersWithinLimits() : 0;
}

export function after(milliseconds: number, action: () => void): () => void {
  // Jest fails a run that calls `require` once its test file is done. Newer Nodes load their modules without.
  if (!process.getBuiltinModule) workerThreads();
  const timer = setTimeout(action, milliseconds).unref();
  return () => clearTimeout(timer);
}

/** A test runner loads the library afresh for each file. The workers of the copies before this one are told to leave. */
const announced = once((): Pick<WorkerData, "channel" | "pool"> => {
  const { BroadcastChannel, threadId } = workerThreads();
  const [channel, pool] = [`exact-canvas workers of thread ${threadId}`, Number(process.hrtime.bigint())];
  const others = new BroadcastChannel(channel);
  others.postMessage(pool);
  others.close();
  return { channel, pool };
});

/** The program is an asset and not a file, so that it goes wherever a bundler takes the rest. */
export function startWorker(status: Int32Array, { onMessage, onEnd }: WorkerListener): WorkerThread {
  const { MessageChannel, receiveMessageOnPort, Worker } = workerThreads();
  const { port1: port, port2: theirs } = new MessageChannel();
  const worker = new Worker(new TextDecoder().decode(platform.asset("worker")), {
    eval: true,
    workerData: { port: theirs, status, ...announced() } satisfies WorkerData,
    transferList: [theirs],
    // The program's own preloads and loaders have no business there.
    execArgv: [],
    env: {},
    // Node would otherwise open the process's own streams to pipe these into, which makes a pipe non-blocking.
    stdout: true,
    stderr: true,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION },
  });
  worker.on("error", onEnd).on("exit", onEnd);
  port.on("message", onMessage).unref();
  return {
    post: (message) => port.postMessage(message),
    take: () => receiveMessageOnPort(port)?.message,
    keepProcessAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    stop() {
      port.close();
      worker.unref();
      worker.terminate();
    },
  };
}
