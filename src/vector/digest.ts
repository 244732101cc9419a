import type { Work } from "../support/errand.ts";

const LANES = 4;
const BYTES_AT_ONCE = 2 ** 19;
const utf8 = new TextEncoder();

/** MurmurHash3's finalizer: every bit of the input changes every bit of the result. */
function avalanche(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** 128 bits in hexadecimal that stand for the content, so that it need not be kept to be recognised. Not cryptographic. */
export function digestOf(...pieces: readonly (Uint8Array | string)[]): string {
  let [a, b, c, d] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98];
  const mix = (word: number): void => {
    // Each step can be undone, so the state never forgets a difference by itself.
    const mixed = Math.imul(a ^ word, 0x9e3779b1);
    a = b;
    b = c;
    c = (d + Math.imul(word, 0x27d4eb2f)) | 0;
    d = (((mixed << 15) | (mixed >>> 17)) + Math.imul(a, 0x165667b1) + c) | 0;
  };
  for (const piece of pieces) {
    const bytes = typeof piece === "string" ? utf8.encode(piece) : piece;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) mix(view.getInt32(at, true));
    for (; at < bytes.length; at++) mix(bytes[at]);
    mix(bytes.length);
  }
  for (let round = 0; round < 2 * LANES; round++) mix(round);
  return [a, b, c, d].map((lane) => avalanche(lane).toString(16).padStart(8, "0")).join("");
}

/** The same kind of digest, with pauses. */
export function* digestOfLong(start: string, bytes: Uint8Array): Work<string> {
  let digest = digestOf(start, bytes.subarray(0, BYTES_AT_ONCE));
  for (let at = BYTES_AT_ONCE; at < bytes.length; at += BYTES_AT_ONCE) {
    yield;
    digest = digestOf(digest, bytes.subarray(at, at + BYTES_AT_ONCE));
  }
  return digest;
}
