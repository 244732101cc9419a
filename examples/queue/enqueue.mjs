// node enqueue.mjs rows.jsonl
// Adds a job for each row of a CSV, TSV or JSON file. Rows need an "id", which names the image.
import { Queue } from "bullmq";
import { readRows } from "exact-canvas/scene";
import { connection, fileNameOf, QUEUE_NAME } from "./shared.mjs";

const [path] = process.argv.slice(2);
if (!path) {
  console.error("Usage: node enqueue.mjs rows.jsonl");
  process.exit(2);
}

const queue = new Queue(QUEUE_NAME, {
  // Fail if Redis is away, where a worker would wait for it.
  connection: { ...connection, retryStrategy: () => null },
  defaultJobOptions: { attempts: 3, backoff: { type: "exponential", delay: 500 }, removeOnComplete: true },
});
await queue.waitUntilReady();

/** In lower case, since some file systems ignore it. */
const takenNames = new Set();
for await (const { line, data, fault } of readRows(path, { fields: ["id"] })) {
  try {
    if (fault) throw new Error(fault);
    const name = fileNameOf(data);
    if (takenNames.has(name.toLowerCase())) throw new Error(`An earlier row already writes ${name}`);
    // With the name as its id, a job that is still in the queue is not added again by a second run.
    await queue.add("render", data, { jobId: name });
    takenNames.add(name.toLowerCase());
  } catch (error) {
    console.error(`${path}, line ${line}: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(`Queued ${takenNames.size} images`);
await queue.close();
