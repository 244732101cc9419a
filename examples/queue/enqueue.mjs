// node enqueue.mjs rows.jsonl
// Adds a job for each row. Rows need an "id", which names the image.
import { open } from "node:fs/promises";
import { Queue } from "bullmq";
import { connection, fileNameOf, QUEUE_NAME } from "./shared.mjs";

const [path] = process.argv.slice(2);
if (!path) {
  console.error("Usage: node enqueue.mjs rows.jsonl");
  process.exit(2);
}

const file = await open(path);
const queue = new Queue(QUEUE_NAME, {
  // Fail if Redis is away, where a worker would wait for it.
  connection: { ...connection, retryStrategy: () => null },
  defaultJobOptions: { attempts: 3, backoff: { type: "exponential", delay: 500 }, removeOnComplete: true },
});
await queue.waitUntilReady();

/** In lower case, since some file systems ignore it. */
const takenNames = new Set();
let lineNumber = 0;
for await (const line of file.readLines()) {
  lineNumber++;
  if (line.trim() === "") continue;
  try {
    const row = JSON.parse(line.trim());
    const name = fileNameOf(row);
    if (takenNames.has(name.toLowerCase())) throw new Error(`An earlier row already writes ${name}`);
    // With the name as its id, a job that is still in the queue is not added again by a second run.
    await queue.add("render", row, { jobId: name });
    takenNames.add(name.toLowerCase());
  } catch (error) {
    console.error(`${path}, line ${lineNumber}: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(`Queued ${takenNames.size} images`);
await queue.close();
