// The second half of entropy coding: tokens become bits. As in reading, those lie backwards in memory at first.
import { staticRecord } from "../record";
import { TOKEN_SYMBOL_SHIFT } from "./abi";
import { plainBytes, reversedBytes } from "./stream";
import { CODES } from "./tokens";

@unmanaged
class Writer {
  top: usize;
  /** Just above the byte that is being filled. */
  at: usize;
  /** Its low `count` bits wait, and there are fewer than 8. */
  pending: u64;
  count: u64;
}

const writer = staticRecord<Writer>();

/** There must be room below `top` for all the bits, and 16 bytes. */
export function startWriting(top: usize): void {
  writer.top = top;
  writer.at = top;
  writer.count = 0;
}

/** Each code in the table is shifted to leave room for the bits that follow it. `lengths` has a byte for both together. */
export function writeTokens(from: usize, end: usize, lengths: usize): void {
  let at = writer.at;
  let pending = writer.pending;
  let count = writer.count;
  for (; from < end; from += 4) {
    const token = load<u32>(from);
    const head = token >> TOKEN_SYMBOL_SHIFT;
    const length = <u64>load<u8>(lengths + head);
    pending = (pending << length) | (load<u32>(CODES + head * 4) | (token & ((1 << TOKEN_SYMBOL_SHIFT) - 1)));
    count += length;
    store<u64>(at - 8, pending << -count);
    at -= <usize>(count >> 3);
    count &= 7;
  }
  writer.at = at;
  writer.pending = pending;
  writer.count = count;
}

/** Copies the bytes to `to`, with a zero after each 0xff so that it is not taken for a marker. Returns their end. */
export function finishScan(to: usize): usize {
  let bottom = writer.at;
  if (writer.count > 0) store<u8>(--bottom, ((writer.pending << 8) | 0xff) >> writer.count);
  for (let from = writer.top; from > bottom; ) {
    const bytes = reversedBytes(v128.load(from - 16));
    v128.store(to, bytes);
    const plain = min(plainBytes(bytes), from - bottom);
    from -= plain;
    to += plain;
    if (plain === 16 || from === bottom) continue;
    store<u8>(to, 0, 1);
    from--;
    to += 2;
  }
  return to;
}
