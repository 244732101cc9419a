// AV1's sequence header (section 5.5 of the specification), read only for what it says of colour.
import { ByteReader } from "../bytes.ts";

const SEQUENCE_HEADER = 1;
const [HAS_EXTENSION, HAS_SIZE] = [4, 2];
const UNSPECIFIED = 2;

export interface SequenceColors {
  readonly matrix: number;
  readonly isFullRange: boolean;
  readonly isSubsampled: boolean;
}

type Bits = (count: number) => number;

function bitsOf(reader: ByteReader): Bits {
  let [byte, left] = [0, 0];
  return (count) => {
    let value = 0;
    for (; count > 0; count--) {
      if (left === 0) [byte, left] = [reader.uint(1), 8];
      value = 2 * value + ((byte >> --left) & 1);
    }
    return value;
  };
}

function skipOperatingPoints(bits: Bits): void {
  let modelDelayBits = 0;
  if (bits(1)) {
    bits(64);
    if (bits(1)) {
      let zeros = 0;
      while (!bits(1)) zeros++;
      bits(zeros);
    }
    if (bits(1)) {
      modelDelayBits = bits(5) + 1;
      bits(42);
    }
  }
  const hasDisplayDelays = bits(1);
  for (let left = bits(5) + 1; left > 0; left--) {
    bits(12);
    if (bits(5) > 7) bits(1);
    if (modelDelayBits > 0 && bits(1)) bits(2 * modelDelayBits + 1);
    if (hasDisplayDelays && bits(1)) bits(4);
  }
}

function skipMotionTools(bits: Bits): void {
  bits(4);
  const hasOrderHints = bits(1);
  if (hasOrderHints) bits(2);
  const mayHaveScreenContent = bits(1) || bits(1);
  if (mayHaveScreenContent && !bits(1)) bits(1);
  if (hasOrderHints) bits(3);
}

function readHeader(bits: Bits): SequenceColors {
  const [profile, , isReduced] = [bits(3), bits(1), bits(1)];
  if (isReduced) bits(5);
  else skipOperatingPoints(bits);
  const sizeBits = bits(4) + bits(4) + 2;
  bits(sizeBits);
  if (!isReduced && bits(1)) bits(7);
  bits(3);
  if (!isReduced) skipMotionTools(bits);
  bits(3);
  const hasTwelveBits = bits(1) && profile === 2 && bits(1);
  const isGrey = profile !== 1 && bits(1);
  const [primaries, curve, matrix] = bits(1) ? [bits(8), bits(8), bits(8)] : [UNSPECIFIED, UNSPECIFIED, UNSPECIFIED];
  if (!isGrey && primaries === 1 && curve === 13 && matrix === 0)
    return { matrix, isFullRange: true, isSubsampled: false };
  const isFullRange = bits(1) === 1;
  return { matrix, isFullRange, isSubsampled: !isGrey && profile !== 1 && (!hasTwelveBits || bits(1) === 1) };
}

/** From the first sequence header among the units that `data` starts with. */
export function readSequenceColors(data: Uint8Array): SequenceColors {
  for (const reader = new ByteReader(data); ; ) {
    const header = reader.uint(1);
    if (header & HAS_EXTENSION) reader.skip(1);
    let size = header & HAS_SIZE ? 0 : reader.remaining;
    for (let scale = 1, byte = header & HAS_SIZE ? 0x80 : 0; byte & 0x80 && scale < 2 ** 56; scale *= 128) {
      byte = reader.uint(1);
      size += (byte & 0x7f) * scale;
    }
    if (((header >> 3) & 15) === SEQUENCE_HEADER) return readHeader(bitsOf(reader));
    reader.skip(size);
  }
}
