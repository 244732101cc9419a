// What a worker thread runs. The build makes it one script, the asset "worker".
import { type MessagePort, workerData } from "node:worker_threads";
import { installPlatform, platform } from "../platform/index.ts";
import { startServing } from "../threads/worker.ts";
import { compression } from "./zlib.ts";

const port = workerData as MessagePort;

installPlatform({ ...platform, ...compression });
port.on(
  "message",
  startServing((report) => port.postMessage(report)),
);
