// node worker.mjs scene.mjs out
// Renders jobs until it is stopped. Run one for each core, on as many machines as share the output folder.
import { randomUUID } from "node:crypto";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Worker } from "bullmq";
import { openScene } from "exact-canvas/scene";
import { connection, fileNameOf, QUEUE_NAME } from "./shared.mjs";

/** How long a silent worker keeps its job. */
const LOCK_MS = Number(process.env.LOCK_MS ?? 30_000);
/** The most time for one image. */
const TIMEOUT_SECONDS = Number(process.env.TIMEOUT_SECONDS ?? 30);
/** How much longer a worker that is stopped waits for Redis. */
const GRACE_SECONDS = 5;

const [scenePath, folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: node worker.mjs scene.mjs out");
  process.exit(2);
}

const draw = await openScene(scenePath, { timeout: TIMEOUT_SECONDS });
await mkdir(folder, { recursive: true });

/** A job runs again if its worker dies. That is harmless: the rename puts a whole file in place, or none. */
async function render({ data }) {
  const path = join(folder, fileNameOf(data));
  const image = await draw(data);
  const temporary = join(folder, `.${randomUUID()}.tmp`);
  try {
    await writeFile(temporary, image);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}

const worker = new Worker(QUEUE_NAME, render, {
  connection,
  lockDuration: LOCK_MS,
  stalledInterval: LOCK_MS,
  maxStalledCount: 3,
});
worker.on("completed", (job) => console.log(`Wrote ${job.id}`));
worker.on("failed", (job, error) => console.error(`${job?.id} failed: ${error.message}`));
worker.on("error", (error) => console.error(error.message));

/** Finishes the job in hand. Redis may be away, and the scene may have timers or connections: neither keeps the worker. */
async function leave() {
  setTimeout(() => process.exit(1), 1000 * (TIMEOUT_SECONDS + GRACE_SECONDS));
  await worker.close();
  await draw.close();
  process.exit();
}
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, leave);
