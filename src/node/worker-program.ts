// What a worker thread runs. The build makes it one script, the asset "worker".
import { getPriority, setPriority } from "node:os";
import { BroadcastChannel, workerData } from "node:worker_threads";
import { frameTask } from "../frame/task.ts";
import { decodeTask } from "../images/decode-task.ts";
import { installPlatform, platform } from "../platform/index.ts";
import { Worker } from "../threads/worker.ts";
import type { WorkerData } from "./threads.ts";
import { compression } from "./zlib.ts";

const TASKS = [frameTask, decodeTask];
/** A worker then gets a quarter of a core that it shares with the caller. */
const NICENESS = 5;
const LOWEST_PRIORITY = 19;

const { port, status, channel, pool } = workerData as WorkerData;

// Where threads outnumber cores, the program's event loop goes first. Only on Linux has each thread its own priority.
try {
  if (process.platform === "linux") setPriority(Math.min(getPriority() + NICENESS, LOWEST_PRIORITY));
} catch {
  // A sandbox may forbid it.
}

installPlatform({ ...platform, ...compression });
const worker = new Worker(
  {
    status,
    send: (report, moved) => port.postMessage(report, moved),
    ownBytes: () => process.memoryUsage().external,
    // In a worker, this ends only the thread.
    leave: () => process.exit(),
  },
  TASKS,
);
port.on("message", (order) => worker.serve(order));
new BroadcastChannel(channel).onmessage = (event) => (event as { data: unknown }).data !== pool && worker.leave();
