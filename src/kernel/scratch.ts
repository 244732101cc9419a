import { reallocate } from "./host";
import { staticRecord } from "./record";

/** Working memory that grows on demand and is reused from draw to draw. Growing moves it. */
@unmanaged
export class Scratch {
  start: usize;
  capacity: usize;

  // @inline
  reserve(bytes: usize): usize {
    if (bytes > this.capacity) this.grow(bytes);
    return this.start;
  }

  reserveZeroed(bytes: usize): usize {
    const start = this.reserve(bytes);
    zero(start, bytes);
    return start;
  }

  /** For memory that its user leaves all zero, which then needs clearing only when it grows. */
  reserveClean(bytes: usize): usize {
    if (bytes > this.capacity) {
      this.grow(bytes);
      memory.fill(this.start, 0, this.capacity);
    }
    return this.start;
  }

  private grow(bytes: usize): void {
    const capacity = (bytes + (bytes >> 1) + 4096) & ~15;
    this.start = reallocate(this.start, this.capacity, capacity);
    this.capacity = capacity;
  }
}

/** Clears whole vectors. For short runs this beats `memory.fill`, which is a call out of WebAssembly. */
// @inline
export function zero(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 16) v128.store(at, i32x4.splat(0));
}

/** The input that JavaScript has copied in for the current call: a path, stops, pixels. */
const input = staticRecord<Scratch>();

export function reserveInput(bytes: usize): usize {
  return input.reserve(bytes);
}
