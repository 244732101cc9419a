// The caller's side of one task. Whatever the workers leave undone, for whatever reason, is done again: by other workers
// if the caller awaits and there are any, and otherwise by the caller.
import type { Pool } from "./pool.ts";
import { Counter, claim, type Order, type Report } from "./protocol.ts";
import { Lease } from "./shared-memory.ts";

/** A blocked caller cannot hear that a worker has died. So it waits only twice as long as a part should take, and this. */
const LEAST_PATIENCE = 4;
/** The clock may have been set forward meanwhile. */
const LONGEST_PATIENCE = 10_000;

let lastId = 0;

/** Fill `lease`, `start` the job, finish it in either way, and then `end` it. It may be started again before its end. */
export class Job<Part> {
  /** Holds what is bulky in the input. */
  readonly lease: Lease;
  /** The WebAssembly modules that the task takes. */
  modules: readonly string[] = [];
  order!: Order;
  readonly #pool: Pool;
  readonly #parts = new Map<number, Part>();
  /** How many of the order's parts the caller has claimed, or a worker has reported. No thread touches those again. */
  #settledCount = 0;
  /** Whether a worker may be at an earlier order, of which nothing more will be heard. */
  #hasStragglers = false;
  #onSettled: (() => void) | null = null;
  #hasEnded = false;

  constructor(pool: Pool) {
    this.#pool = pool;
    this.lease = new Lease(pool.memory);
  }

  get isAwaited(): boolean {
    return this.#onSettled !== null;
  }

  /** Offers the parts to the first `workers` of the pool, who start at once. */
  start(task: string, input: unknown, indices: readonly number[], workers = Infinity): void {
    if (this.order) this.#withdraw();
    for (const index of indices) this.#parts.delete(index);
    const counters = new Int32Array(new SharedArrayBuffer(4 * Counter.Count));
    this.order = { id: ++lastId, task, input, indices, counters };
    this.#settledCount = 0;
    this.#pool.post(this, workers);
  }

  /** Makes parts beside the workers, and blocks until there are all. `cost` is a guess for all of them, in milliseconds. */
  finish(make: (index: number) => Part, cost: number): Part[] {
    const start = Date.now();
    let count = 0;
    for (let index = claim(this.order); index !== undefined; index = claim(this.order), count++) {
      this.#settledCount++;
      this.#parts.set(index, make(index));
    }
    // The first parts are the largest, so a worker's may take as long as all of the caller's.
    const likely = Math.max(Date.now() - start, cost / (count + 1));
    this.#block(Math.min(2 * likely + LEAST_PATIENCE, LONGEST_PATIENCE));
    return this.#complete(make);
  }

  /** Leaves every part to the workers. `make` is for one that fails there, and so gives its error. */
  async finishLater(make: (index: number) => Part): Promise<Part[]> {
    this.#pool.unended.add(this);
    if (!this.#isSettled) {
      await new Promise<void>((resolve) => {
        this.#onSettled = resolve;
        this.#pool.review();
      });
    }
    return this.#complete(make);
  }

  /** Also stops an unfinished job. Its memory goes back once the last worker has let go of it. */
  end(): void {
    this.#hasEnded = true;
    this.#pool.unended.delete(this);
    if (this.order) this.#claimRest();
    if (!this.order || this.#isSettled) this.#settle();
  }

  take({ index, made }: Report): void {
    if (made && !this.#parts.has(index)) this.#parts.set(index, made.part as Part);
    this.#settledCount++;
    if (this.#isSettled) this.#settle();
  }

  /** A worker has died, perhaps with one of the parts, or none is left to take them. */
  recover(hasWorkers: boolean): void {
    const { task, input, indices } = this.order;
    const missing = indices.filter((index) => !this.#parts.has(index));
    if (hasWorkers && this.isAwaited && missing.length > 0) {
      this.start(task, input, missing);
      return;
    }
    this.#withdraw();
    this.#settledCount = indices.length;
    this.#settle();
  }

  get #isSettled(): boolean {
    return this.#settledCount >= this.order.indices.length;
  }

  #claimRest(): void {
    while (claim(this.order) !== undefined) this.#settledCount++;
  }

  #withdraw(): void {
    this.#claimRest();
    this.#hasStragglers ||= !this.#isSettled;
    this.#pool.withdraw(this);
  }

  #settle(): void {
    const onSettled = this.#onSettled;
    this.#onSettled = null;
    if (this.order) this.#pool.withdraw(this);
    if (this.#hasEnded) this.lease.end(!this.#hasStragglers);
    onSettled?.();
  }

  #block(patience: number): void {
    const { counters } = this.order;
    for (;;) {
      const reports = Atomics.load(counters, Counter.Reports);
      this.#pool.collect();
      if (this.#isSettled || Atomics.wait(counters, Counter.Reports, reports, patience) === "timed-out") return;
    }
  }

  /** All the parts so far, of every order, by their indices. */
  #complete(make: (index: number) => Part): Part[] {
    for (const index of this.order.indices) if (!this.#parts.has(index)) this.#parts.set(index, make(index));
    const parts: Part[] = [];
    for (const [index, part] of this.#parts) parts[index] = part;
    return parts;
  }
}
