// What a worker thread runs. The build makes it one script, the asset "worker".
import { BroadcastChannel, workerData } from "node:worker_threads";
import { frameTask } from "../frame/task.ts";
import { decodeTask } from "../images/decode-task.ts";
import { installPlatform, platform } from "../platform/index.ts";
import { Worker } from "../threads/worker.ts";
import type { WorkerData } from "./threads.ts";
import { compression } from "./zlib.ts";

const TASKS = [frameTask, decodeTask];

const { port, status, channel, pool } = workerData as WorkerData;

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
