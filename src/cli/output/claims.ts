import { createHash } from "node:crypto";

const MOST_LOAD = 0.75;

/**
 * Which line took which path. This is all that a batch remembers of its rows, so it is a hash table of 64-bit digests
 * in typed arrays: at most 43 bytes a row, and no limit at a Map's 2^24 entries.
 */
export class Claims {
  #digests = new BigUint64Array(1024);
  /** 0 marks a free slot. */
  #lines = new Float64Array(1024);
  #count = 0;

  /** Gives `path` to `line`, unless it is taken: then it returns the line that has it. */
  claim(path: string, line: number): number | undefined {
    if (this.#count >= this.#lines.length * MOST_LOAD) this.#grow();
    return this.#insert(createHash("sha256").update(path).digest().readBigUInt64LE(), line);
  }

  #insert(digest: bigint, line: number): number | undefined {
    const size = this.#lines.length;
    let slot = Number(digest % BigInt(size));
    for (; this.#lines[slot] !== 0; slot = (slot + 1) % size) {
      if (this.#digests[slot] === digest) return this.#lines[slot];
    }
    this.#digests[slot] = digest;
    this.#lines[slot] = line;
    this.#count++;
    return undefined;
  }

  #grow(): void {
    const [digests, lines] = [this.#digests, this.#lines];
    this.#digests = new BigUint64Array(lines.length * 2);
    this.#lines = new Float64Array(lines.length * 2);
    this.#count = 0;
    lines.forEach((line, slot) => {
      if (line !== 0) this.#insert(digests[slot], line);
    });
  }
}
