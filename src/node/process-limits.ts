// V8 aborts the whole process if a new thread cannot reserve its memory, so that must be known beforehand.
import { readFileSync } from "node:fs";

const MEBIBYTE = 2 ** 20;

/** What to leave for the calling thread, and what each worker may come to need. */
interface Share {
  readonly caller: number;
  readonly worker: number;
}

/** Each WebAssembly memory reserves 10 GiB of addresses, and a thread may have one for the kernel and each codec. */
const ADDRESSES: Share = { caller: 128 * 1024 * MEBIBYTE, worker: 96 * 1024 * MEBIBYTE };
/** Thread stacks and V8's room for code count as data, though they are hardly touched. */
const DATA: Share = { caller: 2048 * MEBIBYTE, worker: 1024 * MEBIBYTE };
/** Of a container. */
const MEMORY: Share = { caller: 128 * MEBIBYTE, worker: 96 * MEBIBYTE };

const workersWithin = (limit: number | undefined, { caller, worker }: Share): number =>
  limit ? Math.max(Math.floor((limit - caller) / worker), 0) : Infinity;

/** Only Linux enforces these limits. */
function readLimits(): string {
  try {
    return readFileSync("/proc/self/limits", "latin1");
  } catch {
    return "";
  }
}

/** `limits` is in the form of /proc/self/limits. */
export function workersWithinLimits(limits = readLimits(), memory = process.constrainedMemory?.()): number {
  const limitOn = (name: string): number => Number(new RegExp(`Max ${name} +(\\d+)`).exec(limits)?.[1]);
  return Math.min(
    workersWithin(limitOn("address space"), ADDRESSES),
    workersWithin(limitOn("data size"), DATA),
    workersWithin(memory, MEMORY),
  );
}
