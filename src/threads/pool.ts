// The workers, which every canvas of a thread shares. The pool starts those that it is told to, and they leave by
// themselves when they have been idle for a while.
import { compileAsset } from "../platform/assets.ts";
import { platform } from "../platform/index.ts";
import {
  askedWorkers,
  mostWorkers,
  type PoolState,
  running,
  type ThreadHost,
  type WorkerThread,
} from "../platform/threads.ts";
import { once } from "../support/once.ts";
import type { Job } from "./job.ts";
import { type Delivery, type Report, Status } from "./protocol.ts";
import { SharedMemory } from "./shared-memory.ts";

/** After this many have died or failed to start, with no part made in between, no more are tried. */
const MOST_LOSSES = 4;
/** In milliseconds. One that is not up by then counts as lost, so that no promise waits for ever. */
const LONGEST_START = 5000;
/** In milliseconds. A program that has made its one picture has ended by then. */
const SUMMONS_DELAY = 100;

interface Worker {
  readonly thread: WorkerThread;
  readonly status: Int32Array;
  /** Those that it has been sent. */
  readonly modules: Set<string>;
  readonly cancelDeadline: () => void;
}

const has = ({ status }: Worker, field: Status): boolean => Atomics.load(status, field) === 1;

export class Pool {
  readonly memory = new SharedMemory();
  /** Awaited jobs keep their memory until the event loop gets round to them, which a busy loop never lets it. */
  readonly unended = new Set<Job<unknown>>();
  readonly #host: ThreadHost;
  readonly #jobs = new Map<number, Job<unknown>>();
  #workers: Worker[] = [];
  #losses = 0;
  /** The most that the host had room for, when it was last asked. */
  #room = { count: Infinity, isAskedFor: false };
  #cancelSummons: (() => void) | null = null;

  constructor(host: ThreadHost) {
    this.#host = host;
  }

  state(): PoolState {
    this.collect();
    const most = this.#most();
    while (this.#workers.length > most.awaited && this.#jobs.size === 0) this.#dismiss(this.#workers[0]);
    return {
      most,
      started: this.#staying().length,
      isSummoned: this.#cancelSummons !== null,
      backlog: this.#jobs.size,
      heldBytes: this.#heldBytes(),
    };
  }

  /** Starts workers until there are `count`, as far as it can. Returns how many there are. */
  grow(count: number): number {
    this.#cancelSummons?.();
    this.#cancelSummons = null;
    if (this.#staying().length < count) {
      const isAskedFor = askedWorkers(this.#host) !== undefined;
      this.#room = { count: this.#host.roomForWorkers(isAskedFor), isAskedFor };
    }
    while (this.#staying().length < Math.min(count, this.#most().awaited)) {
      try {
        this.#start();
      } catch {
        this.#losses++;
      }
    }
    return this.#staying().length;
  }

  /** Like `grow`, but in a moment, and not at all if the process ends first. */
  summon(count: number): void {
    this.#cancelSummons ??= this.#host.after(SUMMONS_DELAY, () => this.grow(count));
  }

  /** The job hears from the workers until it is withdrawn. */
  post(job: Job<unknown>, workerCount: number): void {
    this.#jobs.set(job.order.id, job);
    for (const worker of this.#staying().slice(0, workerCount)) this.#deliver(job, worker);
  }

  withdraw(job: Job<unknown>): void {
    if (this.#jobs.delete(job.order.id)) this.#holdProcess();
  }

  /** Hands over the reports that have come, without waiting for the event loop. */
  collect(): void {
    for (const worker of this.#workers) this.#collectFrom(worker);
  }

  /** Sees to it that every awaited job has a worker to go to, and that the process lives until they are done. */
  review(): void {
    const awaited = [...this.#jobs.values()].filter((job) => job.isAwaited);
    if (awaited.length > 0 && this.#staying().length === 0 && this.grow(1) === 0) {
      for (const job of awaited) job.recover(false);
    }
    this.#holdProcess();
  }

  #most(): PoolState["most"] {
    const { count, isAskedFor } = this.#room;
    const room = isAskedFor === (askedWorkers(this.#host) !== undefined) ? count : Infinity;
    return mostWorkers(this.#host, this.#losses < MOST_LOSSES ? room : this.#staying().length);
  }

  #heldBytes(): number {
    return [...new Set([...this.#jobs.values(), ...this.unended])].reduce(
      (sum, { lease }) => sum + lease.byteLength,
      0,
    );
  }

  #staying(): Worker[] {
    return this.#workers.filter((worker) => !has(worker, Status.IsLeaving));
  }

  #holdProcess(): void {
    let isNeeded = false;
    for (const job of this.#jobs.values()) isNeeded ||= job.isAwaited;
    for (const { thread } of this.#workers) thread.keepProcessAlive(isNeeded);
  }

  #start(): void {
    const status = new Int32Array(new SharedArrayBuffer(4 * Status.Count));
    const onEnd = (): void => this.#onEnd(worker);
    const thread = this.#host.startWorker(status, { onMessage: (report) => this.#receive(report as Report), onEnd });
    const cancelDeadline = this.#host.after(LONGEST_START, () => has(worker, Status.IsReady) || onEnd());
    const worker = { thread, status, modules: new Set<string>(), cancelDeadline };
    this.#workers.push(worker);
    this.#holdProcess();
    for (const job of this.#jobs.values()) if (job.isAwaited) this.#deliver(job, worker);
  }

  #deliver({ order, modules: needed }: Job<unknown>, { thread, modules: had }: Worker): void {
    const lacking = needed.filter((name) => !had.has(name));
    const modules = Object.fromEntries(lacking.map((name) => [name, compileAsset(name)]));
    const { madeBytes, spareBytes } = this.memory;
    thread.post({ ...order, modules, madeBytes, keptBytes: spareBytes + this.#heldBytes() } satisfies Delivery);
    for (const name of lacking) had.add(name);
  }

  #receive(report: Report): void {
    if (report.made) this.#losses = 0;
    this.#jobs.get(report.id)?.take(report);
  }

  #collectFrom({ thread }: Worker): void {
    for (let report = thread.take(); report; report = thread.take()) this.#receive(report as Report);
  }

  #onEnd(worker: Worker): void {
    if (!this.#workers.includes(worker)) return;
    this.#collectFrom(worker);
    this.#dismiss(worker);
    if (!has(worker, Status.IsLeaving)) {
      this.#losses++;
      for (const job of [...this.#jobs.values()]) job.recover(true);
    }
    this.review();
  }

  #dismiss(worker: Worker): void {
    this.#workers = this.#workers.filter((other) => other !== worker);
    worker.cancelDeadline();
    worker.thread.stop();
    if (this.#jobs.size === 0) this.memory.dropSpare();
  }
}

/** Only on a host that has threads. */
export const sharedPool = once((): Pool => {
  const pool = new Pool(platform.threads?.() as ThreadHost);
  running.pool = pool;
  return pool;
});
