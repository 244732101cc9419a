// Carries out a plan that has workers in it.

import type { ColorSpace } from "../color/color.ts";
import { pack } from "../list/pack.ts";
import type { Bitmap } from "../list/picture.ts";
import { type PortableBitmap, portableOf, storedBytesOf } from "../render/portable-bitmap.ts";
import { Surface } from "../render/surface.ts";
import { Job } from "../threads/job.ts";
import { sharedPool } from "../threads/pool.ts";
import { type Frame, rowBytesOf, withWindow } from "./frame.ts";
import type { File, FileRequest, Product, Recipe } from "./product.ts";
import { storedBytes } from "./products/pixels.ts";
import type { Plan } from "./schedule.ts";
import { type FrameInput, frameTask } from "./task.ts";

/** A frame's windows, which workers have begun on. They have a copy of all that they need. */
export class FrameJob<Part, Result> {
  readonly #job: Job<Part>;
  readonly #product: Product<Part, Result>;
  readonly #plan: Plan;
  readonly #input: FrameInput;

  /** The job is new, but for what the recipe has taken of its memory. */
  constructor(job: Job<Part>, frame: Frame, recipe: Recipe, product: Product<Part, Result>, plan: Plan) {
    const { width, height, format } = frame;
    const { edges } = plan;
    const take = (bytes: number): Uint8Array => job.lease.take(bytes);
    this.#job = job;
    this.#product = product;
    this.#plan = plan;
    try {
      const base = frame.base instanceof Surface ? storedBytesOf(frame.base, take) : frame.base;
      const decoders = new Set<string>();
      const bitmap = (bitmap: Bitmap, space: ColorSpace): PortableBitmap => {
        if (bitmap.isDecodedAsDrawn) decoders.add("jpeg");
        return portableOf(bitmap, space, take);
      };
      const parcel = pack(frame.commands, { take, bitmap }, format.colorSpace);
      const memo = new Int32Array(new SharedArrayBuffer(4));
      this.#input = { width, height, format, base, parcel, recipe, edges, memo };
      job.modules = ["kernel", ...(parcel.hasFilters ? ["filters"] : []), ...decoders, ...product.modules];
      this.#start([...edges.slice(1).keys()]);
    } catch (error) {
      job.end();
      throw error;
    }
  }

  /** Takes windows beside the workers. `frame` is as it was. The result is good until `end`. */
  finish(frame: Frame): Result {
    const { edges, memo } = this.#input;
    const make = (index: number): Part =>
      withWindow(frame, edges[index], edges[index + 1], (window) => this.#product.makePart(window, memo));
    let parts = this.#job.finish(make, this.#plan.cost);
    if (this.#restartOutdated(parts)) parts = this.#job.finish(make, this.#plan.cost);
    return this.#product.join(parts);
  }

  /** Leaves every window to the workers. The frame need not last. */
  async finishLater(): Promise<Result> {
    let bench: ReturnType<typeof frameTask.open> | undefined;
    const make = (index: number): Part => {
      bench ??= frameTask.open(this.#input);
      return bench.make(index) as Part;
    };
    try {
      let parts = await this.#job.finishLater(make);
      if (this.#restartOutdated(parts)) parts = await this.#job.finishLater(make);
      return this.#product.join(parts);
    } finally {
      bench?.close?.();
    }
  }

  end(): void {
    this.#job.end();
  }

  /** An awaited frame is offered to every worker, so that it never waits behind a slow one while another is idle. */
  #start(indices: readonly number[]): void {
    const { caller, workers } = this.#plan;
    this.#job.start(frameTask.name, this.#input, indices, caller === "awaited" ? Infinity : workers);
  }

  #restartOutdated(parts: readonly Part[]): boolean {
    const outdated = [...parts.keys()].filter((index) => this.#product.isOutdated?.(parts[index], this.#input.memo));
    if (outdated.length > 0) this.#start(outdated);
    return outdated.length > 0;
  }
}

export function makeBesideWorkers(frame: Frame, file: FileRequest, product: Product<unknown, File>, plan: Plan): File {
  const job = new FrameJob(new Job(sharedPool()), frame, { file }, product, plan);
  try {
    return job.finish(frame);
  } finally {
    job.end();
  }
}

export async function leaveToWorkers(
  frame: Frame,
  file: FileRequest,
  product: Product<unknown, File>,
  plan: Plan,
): Promise<File> {
  const job = new FrameJob(new Job(sharedPool()), frame, { file }, product, plan);
  try {
    return await job.finishLater();
  } finally {
    job.end();
  }
}

/** Commands that workers are playing. The frame must stay as it is until one of these is called. */
export interface Playing {
  /** Helps with what is left, and then puts all the pixels in `surface`. */
  finish(surface: Surface): void;
  /** The same, with what is left to the workers. */
  finishLater(surface: Surface): Promise<void>;
  cancel(): void;
}

export function startPlaying(frame: Frame, plan: Plan): Playing {
  const bare = new Job<null>(sharedPool());
  const into = bare.lease.take(rowBytesOf(frame) * frame.height);
  const job = new FrameJob(bare, frame, { storedBytes: into }, storedBytes(frame, into), plan);
  return {
    finish(surface) {
      try {
        surface.copyRowsFrom(job.finish(frame));
      } finally {
        job.end();
      }
    },
    finishLater: (surface) =>
      job
        .finishLater()
        .then((bytes) => surface.copyRowsFrom(bytes))
        .finally(() => job.end()),
    cancel: () => job.end(),
  };
}
