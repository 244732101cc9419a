// The caller's side of one frame. Whatever the workers leave undone, for whatever reason, the caller does.
import { MODULES_TO_ENCODE } from "../codecs/encode.ts";
import type { Arena } from "./arena.ts";
import type { Frame, Part, Product } from "./frame.ts";
import { Board, claimWindow, makeWindow, type Report, type Task } from "./order.ts";
import { pack } from "./pack.ts";
import type { PackedFrame } from "./packed.ts";
import { type Customer, collectReports, countAwaited, place, withdraw } from "./pool.ts";
import { withUnpacked } from "./unpack.ts";

/** A blocked caller cannot hear that a worker has died. So it waits only twice as long as a window should take, and this. */
const LEAST_PATIENCE = 4;
/** The clock may have been set forward meanwhile. */
const LONGEST_PATIENCE = 10_000;

let lastId = 0;

export class Job implements Task, Customer {
  readonly product: Product;
  readonly edges: readonly number[];
  readonly board: Int32Array;
  readonly #id = ++lastId;
  readonly #parts: (Part | undefined)[];
  /** Null for a job that the caller does alone. */
  readonly #arena: Arena | null;
  #packed: PackedFrame | null = null;
  /** How many windows are claimed by the caller, or reported by a worker. No thread touches those again. */
  #settledCount = 0;
  #onSettled: (() => void) | null = null;

  constructor(product: Product, edges: readonly number[], arena: Arena | null) {
    this.product = product;
    this.edges = edges;
    this.board = new Int32Array(new (arena ? SharedArrayBuffer : ArrayBuffer)(4 * Board.Count));
    this.#parts = edges.slice(1).map(() => undefined);
    this.#arena = arena;
  }

  /** The workers get a copy of the frame, and start at once. */
  share(frame: Frame, workers: number): void {
    const { product, edges, board } = this;
    const needs = ["kernel", ...(product.kind === "pixels" ? [] : MODULES_TO_ENCODE[product.type])];
    this.#packed = pack(frame, this.#arena as Arena);
    place({ id: this.#id, frame: this.#packed, product, edges, board }, needs, workers, this);
  }

  take({ window, part }: Exclude<Report, string>): void {
    if (part !== undefined) this.#parts[window] ??= part;
    if (++this.#settledCount < this.#parts.length) return;
    withdraw(this.#id);
    this.#onSettled?.();
  }

  onLoss(): void {
    this.#onSettled?.();
  }

  /** Takes windows beside the workers, and blocks until all are made. `cost` is the plan's. */
  finish(frame: Frame, cost: number): Part[] {
    const start = Date.now();
    let count = 0;
    for (let window = claimWindow(this); window !== undefined; window = claimWindow(this), count++) {
      this.#settledCount++;
      this.#parts[window] = makeWindow(frame, this, window);
    }
    // The first windows are the largest, so a worker's may take as long as all of the caller's.
    const likely = Math.max(Date.now() - start, cost / (count + 1));
    if (this.#packed) this.#wait(Math.min(2 * likely + LEAST_PATIENCE, LONGEST_PATIENCE));
    return this.#complete(frame);
  }

  /** Leaves every window to the workers. The frame need not last. */
  finishLater(): Promise<Part[]> {
    countAwaited(1);
    return new Promise((resolve, reject) => {
      this.#onSettled = () => {
        this.#onSettled = null;
        try {
          if (!this.#parts.some((part) => this.#isLacking(part))) resolve(this.#parts as Part[]);
          else withUnpacked(this.#packed as PackedFrame, (frame) => resolve(this.finish(frame, 0)));
        } catch (error) {
          reject(error);
        }
        countAwaited(-1);
        this.end();
      };
    });
  }

  /** Also stops an unfinished job. The product's shared memory is good until this is called. */
  end(): void {
    while (claimWindow(this) !== undefined) this.#settledCount++;
    withdraw(this.#id);
    if (this.#settledCount === this.#parts.length) this.#arena?.release();
  }

  #wait(patience: number): void {
    for (;;) {
      const reports = Atomics.load(this.board, Board.Reports);
      collectReports();
      if (this.#settledCount === this.#parts.length) return;
      if (Atomics.wait(this.board, Board.Reports, reports, patience) === "timed-out") return;
    }
  }

  /** A file has one format, so bands without alpha are made again once any band proves to need it. */
  #isLacking(part: Part | undefined): boolean {
    return part === undefined || (Array.isArray(part) && !part[0].hasAlpha && this.#hasAlpha);
  }

  get #hasAlpha(): boolean {
    return this.#parts.some((part) => Array.isArray(part) && part[0].hasAlpha);
  }

  #complete(frame: Frame): Part[] {
    for (;;) {
      const window = this.#parts.findIndex((part) => this.#isLacking(part));
      if (window < 0) return this.#parts as Part[];
      this.#parts[window] = makeWindow(frame, this, window);
    }
  }
}
