import { setTimeout as sleep } from "node:timers/promises";
import { Piscina } from "piscina";
import { cores, presetMaxWorkers } from "../node/threads.ts";
import { MOST_BY_DEFAULT } from "../platform/thread-settings.ts";
import { builtFile } from "./installation.ts";
import type { RenderSettings } from "./render-image.ts";
import type { Job, LateFailure, Notice } from "./render-worker.ts";
import { describeThrown } from "./scene.ts";

/** A thread that is stuck in a system call cannot be stopped, and must not hold up the report. */
const MOST_CLOSING_MS = 2000;

/** Starting a thread and loading the scene has a limit of its own, so that a short one for drawing stays usable. */
const LEAST_LOADING_SECONDS = 10;

export interface PoolOptions {
  workers: number;
  /** For one image; 0 for no limit. */
  timeoutSeconds: number;
  /** Fails all work in progress. */
  signal: AbortSignal;
}

/** Threads that draw and encode one scene. A thread that dies or runs out of time is replaced. */
export class RenderPool {
  readonly workers: number;
  /** Hears of errors that a scene's leftover timers and promises raise once their image is done. */
  onLateFailure: (failure: LateFailure) => void = () => {};

  readonly #threads: Piscina;
  readonly #settings: RenderSettings;
  readonly #timeoutSeconds: number;
  readonly #signal: AbortSignal;
  readonly #running = new Map<number, { abort(): void; onDrawing(): void }>();
  #lastId = 0;
  #rowsInPdf = 0;

  constructor(settings: RenderSettings, { workers, timeoutSeconds, signal }: PoolOptions) {
    this.workers = workers;
    // The threads of the pool share out the cores that they leave idle.
    const spareCores = Math.max(Math.floor(cores() / workers) - 1, 0);
    this.#settings = { ...settings, maxWorkers: Math.min(spareCores, presetMaxWorkers() ?? MOST_BY_DEFAULT) };
    this.#timeoutSeconds = timeoutSeconds;
    this.#signal = signal;
    this.#threads = new Piscina({
      filename: builtFile("render-worker.cjs"),
      name: "runJob",
      minThreads: workers,
      maxThreads: workers,
      recordTiming: false,
    });
    this.#threads.on("error", (error) => this.onLateFailure({ message: describeThrown(error) }));
    this.#threads.on("message", (notice?: Notice) => {
      if (notice?.drawing) this.#running.get(notice.drawing)?.onDrawing();
      if (notice?.lateFailure) this.onLateFailure(notice.lateFailure);
    });
    signal.addEventListener("abort", this.#abortAll);
  }

  /** Loads the scene and fonts in every thread, so that a fault in them is told once and not for each row. */
  async prepare(): Promise<void> {
    await Promise.all(Array.from({ length: this.workers }, () => this.#run(undefined)));
  }

  /** Waiting for a thread counts as loading time, so keep no more than `workers` of them going. */
  render(data: unknown, line: number): Promise<Uint8Array> {
    return this.#run({ data, line });
  }

  /** Adds a row to the one PDF of a pool that has one worker. Resolves to the file's next bytes. */
  async addPages(data: unknown, line: number): Promise<Uint8Array> {
    const rowCount = this.#rowsInPdf;
    const drawing = this.#run({ data, line }, { kind: "draw", rowCount });
    const drawnBy = this.#lastId;
    await drawing;
    const bytes = await this.#run({ data: undefined, line }, { kind: "add", drawnBy, rowCount });
    this.#rowsInPdf++;
    return bytes;
  }

  /** Resolves to the end of that PDF. */
  finishPages(): Promise<Uint8Array> {
    return this.#run(undefined, { kind: "finish", rowCount: this.#rowsInPdf });
  }

  async close(): Promise<void> {
    this.#signal.removeEventListener("abort", this.#abortAll);
    await Promise.race([this.#threads.destroy(), sleep(MOST_CLOSING_MS, undefined, { ref: false })]);
  }

  readonly #abortAll = (): void => {
    for (const job of this.#running.values()) job.abort();
  };

  async #run(row: Job["row"], pages?: Job["pages"]): Promise<Uint8Array> {
    this.#signal.throwIfAborted();
    const job: Job = { id: ++this.#lastId, settings: this.#settings, row, pages };
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const beginStage = (name: string, seconds: number) => {
      const timer = this.#timeoutSeconds > 0 ? setTimeout(abort, seconds * 1000) : undefined;
      return { name, seconds, timer };
    };
    let stage = beginStage(`Loading ${job.settings.scene}`, Math.max(this.#timeoutSeconds, LEAST_LOADING_SECONDS));
    const onDrawing = (): void => {
      clearTimeout(stage.timer);
      stage = beginStage("Drawing", this.#timeoutSeconds);
    };
    this.#running.set(job.id, { abort, onDrawing });
    try {
      return await this.#threads.run(job, { signal: controller.signal });
    } catch (error) {
      const { name, seconds } = stage;
      if (controller.signal.aborted) throw new Error(`${name} did not end within ${seconds} s (see --timeout)`);
      const exitCode = /^worker exited with code: (\d+)/.exec((error as Error).message)?.[1];
      throw exitCode ? new Error(`${name} ended its worker with exit code ${exitCode}`) : error;
    } finally {
      clearTimeout(stage.timer);
      this.#running.delete(job.id);
    }
  }
}
