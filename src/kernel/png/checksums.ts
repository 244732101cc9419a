const CRC_POLYNOMIAL: u32 = 0xedb88320;
/** Table n holds the CRC of each byte followed by n zeros, so that eight bytes take one step. */
const CRC_TABLES = memory.data(8 * 256 * 4, 16);

// @inline
function crcOf(table: usize, byte: u32): u32 {
  return load<u32>(CRC_TABLES + table * 1024 + ((byte & 255) << 2));
}

for (let entry: u32 = 0; entry < 8 * 256; entry++) {
  let crc = entry < 256 ? entry : load<u32>(CRC_TABLES + (entry - 256) * 4);
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  store<u32>(CRC_TABLES + entry * 4, crc);
}

/** Continues `crc`, which starts at 0. */
export function crc32(crc: u32, at: usize, length: usize): u32 {
  const end = at + length;
  crc = ~crc;
  for (; at + 8 <= end; at += 8) {
    const low = load<u32>(at) ^ crc;
    const high = load<u32>(at, 4);
    crc = crcOf(3, high) ^ crcOf(2, high >> 8) ^ crcOf(1, high >> 16) ^ crcOf(0, high >> 24);
    crc ^= crcOf(7, low) ^ crcOf(6, low >> 8) ^ crcOf(5, low >> 16) ^ crcOf(4, low >> 24);
  }
  for (; at < end; at++) crc = (crc >> 8) ^ crcOf(0, crc ^ load<u8>(at));
  return ~crc;
}

const ADLER_MODULUS: u32 = 65521;
/** The most bytes whose sums cannot overflow 32 bits. */
const ADLER_STRETCH: usize = 5552;

// @inline
function sumOfLanes(lanes: v128): u32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

/** Continues `adler`, which starts at 1. Each byte adds to the second sum once for every byte from it on. */
export function adler32(adler: u32, at: usize, length: usize): u32 {
  const end = at + length;
  let first = adler & 0xffff;
  let second = adler >> 16;
  while (at + 16 <= end) {
    const stretch = min(ADLER_STRETCH, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (const stop = at + stretch; at < stop; at += 16) {
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(low, high), i16x8.splat(1)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(low, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(high, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    second = (second + first * <u32>stretch + 16 * sumOfLanes(earlierSums) + sumOfLanes(weighted)) % ADLER_MODULUS;
    first = (first + sumOfLanes(sums)) % ADLER_MODULUS;
  }
  for (; at < end; at++) {
    first += load<u8>(at);
    second += first;
  }
  return ((second % ADLER_MODULUS) << 16) | (first % ADLER_MODULUS);
}
