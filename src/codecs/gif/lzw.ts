import { MAX_CODES } from "./format.ts";

const MAX_CODE_BITS = 12;
/** Four slots to a code keep probes short. */
const SLOT_BITS = MAX_CODE_BITS + 2;

/**
 * GIF's variant of LZW: codes grow from `symbolBits` + 1 bits to 12. A full dictionary serves for `patience` more
 * codes, and is then cleared.
 */
export function compressLzw(symbols: Uint8Array, symbolBits: number, patience = 0): Uint8Array {
  const out = new Uint8Array(2 * symbols.length + 8);
  const clear = 1 << symbolBits;
  // An entry is a string's prefix (12 bits), its last symbol (8) and its own code (12), which is never 0.
  const entries = new Uint32Array(1 << SLOT_BITS);
  let [codeBits, nextCode] = [symbolBits + 1, clear + 2];
  let [written, bits, bitCount] = [0, 0, 0];
  const write = (code: number): void => {
    bits |= code << bitCount;
    for (bitCount += codeBits; bitCount >= 8; bitCount -= 8, bits >>= 8) out[written++] = bits;
    if (nextCode >= 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;
  };

  write(clear);
  let prefix = symbols[0];
  for (let i = 1, overtime = 0; i < symbols.length; i++) {
    const key = (prefix << 8) | symbols[i];
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (entries[slot] !== 0 && entries[slot] >>> MAX_CODE_BITS !== key) slot = (slot + 1) % entries.length;
    if (entries[slot] !== 0) {
      prefix = entries[slot] % MAX_CODES;
      continue;
    }
    write(prefix);
    prefix = symbols[i];
    if (nextCode < MAX_CODES) {
      entries[slot] = (key << MAX_CODE_BITS) | nextCode++;
    } else if (++overtime > patience) {
      overtime = 0;
      write(clear);
      entries.fill(0);
      [codeBits, nextCode] = [symbolBits + 1, clear + 2];
    }
  }
  write(prefix);
  write(clear + 1);
  if (bitCount > 0) out[written++] = bits;
  return out.subarray(0, written);
}
