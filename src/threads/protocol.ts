// What the threads say to each other. No worker is given a part: each claims the next that nobody has, so whichever is
// free first does the work, and no thread ever waits for a lock.

/** Work that any thread can do, in parts that do not depend on each other. node/worker-program.ts lists them all. */
export interface Task<Input, Part> {
  readonly name: string;
  /** `input` has been through a structured clone. A part's `buffersOf` are moved to the caller, and the rest is copied. */
  open(input: Input): { make(index: number): Part; buffersOf?(part: Part): ArrayBuffer[]; close?(): void };
}

/** The fields of a worker's shared status. */
export enum Status {
  IsReady,
  /** It has chosen to end, and holds no part. */
  IsLeaving,
  Count,
}

/** The fields of an order's shared counters. */
export enum Counter {
  Claims,
  /** Lets a blocked caller wait for the next report. */
  Reports,
  Count,
}

/** Asks for some parts of a task. */
export interface Order {
  readonly id: number;
  readonly task: string;
  readonly input: unknown;
  readonly indices: readonly number[];
  readonly counters: Int32Array;
}

export interface Delivery extends Order {
  /** Those that the order needs and this worker has not had. */
  readonly modules: Readonly<Record<string, WebAssembly.Module>>;
  /** How much shared memory the pool has ever made, and how much of it the pool still has a use for. */
  readonly madeBytes: number;
  readonly keptBytes: number;
}

/** A part that a worker could not make has no `made`. */
export interface Report {
  readonly id: number;
  readonly index: number;
  readonly made?: { readonly part: unknown };
}

/** Undefined when none is left. */
export function claim({ counters, indices }: Order): number | undefined {
  return indices[Atomics.add(counters, Counter.Claims, 1)];
}
