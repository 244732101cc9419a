import { availableParallelism } from "node:os";
import { isMainThread, MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { platform } from "../platform/index.ts";
import type { WorkerListener, WorkerThread } from "../platform/threads.ts";
import { once } from "../support/once.ts";
import { isWorkerCount, MAX_WORKERS } from "../threads/settings.ts";

/** In megabytes. Nearly all of a worker's objects die within one command. */
const YOUNG_GENERATION = 2;

export const cores = once(availableParallelism);

/** A program that runs us in a worker thread shares out the cores itself. */
export const presetMaxWorkers = once((): number | undefined => {
  const text = process.env.EXACT_CANVAS_MAX_WORKERS;
  if (text && isWorkerCount(Number(text))) return Number(text);
  if (text) platform.warn(`EXACT_CANVAS_MAX_WORKERS is ignored: it must be a whole number from 0 to ${MAX_WORKERS}`);
  return isMainThread ? undefined : 0;
});

/** The program is an asset and not a file, so that it goes wherever a bundler takes the rest. */
export function startWorker({ onMessage, onEnd }: WorkerListener): WorkerThread {
  const { port1: port, port2: theirs } = new MessageChannel();
  const worker = new Worker(new TextDecoder().decode(platform.asset("worker")), {
    eval: true,
    workerData: theirs,
    transferList: [theirs],
    // The program's own preloads and loaders have no business there.
    execArgv: [],
    env: {},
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
