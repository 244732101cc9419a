// A worker's side. It keeps nothing between orders but caches, so nothing is lost with it. Ending is also the one sure
// way to give its memory back, since WebAssembly's cannot shrink and an idle thread collects no garbage.
import { installPlatform, platform } from "../platform/index.ts";
import { Counter, claim, type Delivery, type Report, Status, type Task } from "./protocol.ts";

/** In milliseconds: how long it stays without an order, if it holds much memory and if it does not. */
const BRIEF_STAY = 1000;
const LONG_STAY = 20_000;
const MUCH_OWN_BYTES = 96 * 2 ** 20;
const MUCH_SHARED_BYTES = 40 * 2 ** 20;
/** It leaves even when busy, once the pool has dropped this much that it may be keeping alive. */
const MOST_DROPPED_BYTES = 128 * 2 ** 20;

export interface WorkerHost {
  readonly status: Int32Array;
  send(report: Report, moved?: ArrayBuffer[]): void;
  /** Outside the JavaScript heap. */
  ownBytes(): number;
  /** Ends the thread. */
  leave(): void;
}

export class Worker {
  readonly #host: WorkerHost;
  readonly #tasks: Map<string, Task<unknown, unknown>>;
  readonly #modules: Record<string, WebAssembly.Module> = {};
  #unseenBytes: number | undefined;
  #sharedBytes = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: WorkerHost, tasks: readonly Task<never, unknown>[]) {
    this.#host = host;
    this.#tasks = new Map(tasks.map((task) => [task.name, task as Task<unknown, unknown>]));
    installPlatform({ ...platform, compiledAsset: (name) => this.#modules[name] });
    Atomics.store(host.status, Status.IsReady, 1);
    this.#rest();
  }

  serve(order: Delivery): void {
    Object.assign(this.#modules, order.modules);
    // What was dropped before its first order, it has never seen.
    this.#unseenBytes ??= order.madeBytes - order.keptBytes;
    this.#sharedBytes = order.madeBytes - this.#unseenBytes;
    this.#makeParts(order);
    if (this.#sharedBytes - order.keptBytes > MOST_DROPPED_BYTES) this.leave();
    else this.#rest();
  }

  /** Between orders only. The pool passes on those that are left. */
  leave(): void {
    Atomics.store(this.#host.status, Status.IsLeaving, 1);
    this.#host.leave();
  }

  #makeParts(order: Delivery): void {
    let bench: ReturnType<Task<unknown, unknown>["open"]> | undefined;
    for (let index = claim(order); index !== undefined; index = claim(order)) {
      try {
        // Until it has claimed a part, it must not look at the input: the memory may be another order's by now.
        bench ??= (this.#tasks.get(order.task) as Task<unknown, unknown>).open(order.input);
        const part = bench.make(index);
        this.#host.send({ id: order.id, index, made: { part } }, bench.buffersOf?.(part));
      } catch {
        // The caller makes the part itself, and so gets the error if there is one.
        this.#host.send({ id: order.id, index });
      }
      Atomics.add(order.counters, Counter.Reports, 1);
      Atomics.notify(order.counters, Counter.Reports);
    }
    bench?.close?.();
  }

  #rest(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (this.#sharedBytes > MUCH_SHARED_BYTES || this.#host.ownBytes() > MUCH_OWN_BYTES) this.leave();
      else this.#timer = setTimeout(() => this.leave(), LONG_STAY - BRIEF_STAY);
    }, BRIEF_STAY);
  }
}
