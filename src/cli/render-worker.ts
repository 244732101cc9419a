import { AsyncLocalStorage } from "node:async_hooks";
import { Console } from "node:console";
import { setImmediate as nextTurn } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { PAGES_LOST } from "./formats.ts";
import { prepareDrawing, type RenderSettings, renderRow } from "./render-image.ts";
import type { PageJob, PageWriter } from "./render-pages.ts";
import { describeThrown } from "./scene.ts";

/** A row to draw; without one, the thread only gets ready. */
export interface Job {
  id: number;
  settings: RenderSettings;
  row?: { data: unknown; line: number };
  /** For a batch that is one PDF. `rowCount` is how many rows the thread should have in it by now. */
  pages?: PageJob & { rowCount: number };
}

export interface LateFailure {
  /** The row that left the timer or promise behind, if one did. */
  line?: number;
  message: string;
}

/** What a thread tells the pool, apart from results. */
export interface Notice {
  /** The id of a job whose scene is loaded and starts to draw. */
  drawing?: number;
  lateFailure?: LateFailure;
}

const notify = (notice: Notice): void => parentPort?.postMessage(notice);

/** Follows each job through its timers and promises. `fail` is there until the job ends. */
const jobs = new AsyncLocalStorage<{ line?: number; fail?: (error: Error) => void }>();

/** Lays an uncaught error on the job that caused it. Left alone, it would end the thread under an innocent row. */
export function blameJob(thrown: unknown): LateFailure | undefined {
  const job = jobs.getStore();
  const message = describeThrown(thrown);
  if (!job?.fail) return { line: job?.line, message };
  job.fail(new Error(message));
  return undefined;
}

for (const event of parentPort ? ["uncaughtException", "unhandledRejection"] : []) {
  process.on(event, (thrown) => notify({ lateFailure: blameJob(thrown) }));
}

let prepared: ReturnType<typeof prepareDrawing> | undefined;
let pageWriter: PageWriter | undefined;

async function produce({ id, settings, row, pages }: Job): Promise<Uint8Array | undefined> {
  if (!prepared && settings.logsToStderr) globalThis.console = new Console(process.stderr);
  prepared ??= prepareDrawing(settings);
  const scene = await prepared;
  if (row) notify({ drawing: id });
  if (!pages) return row && renderRow(scene, row.data);
  pageWriter ??= new (require("./render-pages.ts") as typeof import("./render-pages.ts")).PageWriter(scene);
  if (pageWriter.rowCount !== pages.rowCount) throw new Error(PAGES_LOST);
  if (pages.kind !== "draw") return pages.kind === "add" ? pageWriter.add(pages.drawnBy) : pageWriter.finish();
  await pageWriter.draw(id, row?.data);
  return undefined;
}

async function perform(job: Job): Promise<Uint8Array | undefined> {
  const bytes = await produce(job);
  // Node reports a rejection that nobody awaited at the end of the turn: the row should still fail for it.
  await nextTurn();
  return bytes;
}

/** Resolves to the encoded image. A thread serves one set of settings. */
export function runJob(job: Job): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const state = { line: job.row?.line, fail: reject as typeof reject | undefined };
    jobs
      .run(state, () => perform(job))
      .then(resolve, reject)
      .finally(() => {
        state.fail = undefined;
      });
  });
}
