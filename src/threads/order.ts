// What the threads say to each other. No thread is given a window: each takes the next that nobody has.
import { type Frame, makePart, type Part, type Product } from "./frame.ts";
import type { PackedFrame } from "./packed.ts";

/** The fields of an order's shared `board`. */
export enum Board {
  NextWindow,
  /** 1 once any window has a pixel that is not opaque. */
  HasAlpha,
  /** Counts the workers' reports, so that the caller can wait for one. */
  Reports,
  Count,
}

export interface Task {
  readonly product: Product;
  /** Window n runs from edge n to edge n + 1. */
  readonly edges: readonly number[];
  readonly board: Int32Array;
}

export interface Order extends Task {
  readonly id: number;
  readonly frame: PackedFrame;
  /** Those that it needs and the worker has not had. */
  readonly modules: Readonly<Record<string, WebAssembly.Module>>;
}

/** A window that a worker could not make has no part. */
export type Report = "ready" | { readonly id: number; readonly window: number; readonly part?: Part };

/** Undefined when none is left. */
export function claimWindow({ board, edges }: Task): number | undefined {
  const window = Atomics.add(board, Board.NextWindow, 1);
  return window < edges.length - 1 ? window : undefined;
}

export function makeWindow(frame: Frame, { product, edges, board }: Task, window: number): Part {
  const keepsAlpha = (): boolean => Atomics.load(board, Board.HasAlpha) === 1;
  const part = makePart(frame, edges[window], edges[window + 1], product, keepsAlpha);
  if (Array.isArray(part) && part[0].hasAlpha) Atomics.store(board, Board.HasAlpha, 1);
  return part;
}
