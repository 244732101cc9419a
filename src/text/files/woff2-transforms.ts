// WOFF2 splits the glyf table into streams that compress well, and drops what glyf implies from loca and hmtx.
import { FontFault, Reader } from "./reader.ts";
import { Writer } from "./writer.ts";

enum PointFlag {
  OnCurve = 1,
  ShortX = 2,
  ShortY = 4,
  Repeat = 8,
  SameOrPositiveX = 16,
  SameOrPositiveY = 32,
}

enum ComponentFlag {
  WordArguments = 1,
  Scale = 8,
  More = 32,
  ScaleXY = 64,
  Matrix = 128,
  Instructions = 256,
}

const MAX_GLYPH_POINTS = 0x10000;

interface Streams {
  readonly contourCounts: Reader;
  readonly pointCounts: Reader;
  readonly flags: Reader;
  readonly coordinates: Reader;
  readonly components: Reader;
  readonly boxes: Reader;
}

/** The format's "255UInt16". */
export function readShortCount(stream: Reader): number {
  const code = stream.uint8();
  if (code === 253) return stream.uint16();
  return code < 253 ? code : stream.uint8() + (code === 255 ? 253 : 506);
}

/** Rebuilds glyf and loca. Hinting instructions are dropped, since outlines are drawn unhinted. */
export function restoreGlyphs(table: Reader, hasLongOffsets: boolean): { glyf: Uint8Array; loca: Uint8Array } {
  const count = table.skip(4).uint16();
  const lengths = table.skip(2).list(7, () => table.uint32());
  const [contourCounts, pointCounts, flags, coordinates, components, boxes] = lengths.map(
    (length) => new Reader(table.take(length), "its glyf table"),
  );
  const streams = { contourCounts, pointCounts, flags, coordinates, components, boxes };
  const hasBox = boxes.take(4 * Math.ceil(count / 32));
  const glyf = new Writer(table.bytes.length);
  const loca = new Writer();
  for (let glyph = 0; glyph <= count; glyph++) {
    if (hasLongOffsets) loca.uint32(glyf.length);
    else loca.uint16(glyf.length / 2);
    if (glyph === count) break;
    const contours = contourCounts.int16();
    const box = hasBox[glyph >> 3] & (128 >> (glyph & 7)) ? boxes.take(8) : null;
    if (contours > 0) writeSimpleGlyph(glyf, streams, contours, box);
    else if (contours < 0) writeCompositeGlyph(glyf, streams, box);
    if (glyf.length & 1) glyf.uint8(0);
  }
  if (!hasLongOffsets && glyf.length > 0x1fffe) throw new FontFault("its glyf table is too long for its loca table");
  return { glyf: glyf.bytes, loca: loca.bytes };
}

function writeCompositeGlyph(glyf: Writer, { components, coordinates }: Streams, box: Uint8Array | null): void {
  if (!box) throw new FontFault("its glyf table has a composite glyph with no bounds");
  glyf.uint16(-1).append(box);
  let hasInstructions = false;
  for (let flags: number = ComponentFlag.More; flags & ComponentFlag.More; ) {
    flags = components.uint16();
    hasInstructions ||= (flags & ComponentFlag.Instructions) !== 0;
    const scales =
      flags & ComponentFlag.Scale ? 1 : flags & ComponentFlag.ScaleXY ? 2 : flags & ComponentFlag.Matrix ? 4 : 0;
    const length = 2 + (flags & ComponentFlag.WordArguments ? 4 : 2) + 2 * scales;
    glyf.uint16(flags & ~ComponentFlag.Instructions).append(components.take(length));
  }
  if (hasInstructions) readShortCount(coordinates);
}

function writeSimpleGlyph(glyf: Writer, streams: Streams, contours: number, box: Uint8Array | null): void {
  let count = 0;
  const ends = streams.pointCounts.list(contours, () => {
    count += readShortCount(streams.pointCounts);
    return count - 1;
  });
  if (count > MAX_GLYPH_POINTS) throw new FontFault("its glyf table has a glyph with too many points");
  const codes = streams.flags.take(count);
  const stepsX: number[] = [];
  const stepsY: number[] = [];
  for (const code of codes) readStep(code & 127, streams.coordinates, stepsX, stepsY);
  readShortCount(streams.coordinates);

  glyf.uint16(contours);
  if (box) glyf.append(box);
  else {
    const [left, right] = extentOf(stepsX);
    const [bottom, top] = extentOf(stepsY);
    glyf.uint16(left).uint16(bottom).uint16(right).uint16(top);
  }
  for (const end of ends) glyf.uint16(end);
  glyf.uint16(0);
  const flags = Array.from(
    codes,
    (code, i) =>
      (code < 128 ? PointFlag.OnCurve : 0) |
      stepFlags(stepsX[i], PointFlag.ShortX, PointFlag.SameOrPositiveX) |
      stepFlags(stepsY[i], PointFlag.ShortY, PointFlag.SameOrPositiveY),
  );
  writeFlags(glyf, flags);
  writeSteps(glyf, stepsX);
  writeSteps(glyf, stepsY);
}

/** Decodes one "triplet": `code` gives the signs, the high bits and how many bytes hold the rest. */
function readStep(code: number, stream: Reader, stepsX: number[], stepsY: number[]): void {
  let x = 0;
  let y = 0;
  if (code < 10) y = ((code & 14) << 7) + stream.uint8();
  else if (code < 20) x = (((code - 10) & 14) << 7) + stream.uint8();
  else if (code < 84) {
    const low = stream.uint8();
    x = 1 + ((code - 20) & 48) + (low >> 4);
    y = 1 + (((code - 20) & 12) << 2) + (low & 15);
  } else if (code < 120) {
    x = 1 + (Math.floor((code - 84) / 12) << 8) + stream.uint8();
    y = 1 + ((((code - 84) % 12) >> 2) << 8) + stream.uint8();
  } else if (code < 124) {
    const both = stream.uint16() * 256 + stream.uint8();
    x = both >> 12;
    y = both & 0xfff;
  } else {
    x = stream.uint16();
    y = stream.uint16();
  }
  stepsX.push(code & 1 ? x : 0 - x);
  stepsY.push(code & (code < 10 ? 1 : 2) ? y : 0 - y);
}

function extentOf(steps: number[]): [number, number] {
  let [position, least, most] = [0, Infinity, -Infinity];
  for (const step of steps) {
    position += step;
    least = Math.min(least, position);
    most = Math.max(most, position);
  }
  return [least, most];
}

function stepFlags(step: number, short: PointFlag, sameOrPositive: PointFlag): number {
  if (step === 0) return sameOrPositive;
  return Math.abs(step) < 256 ? short | (step > 0 ? sameOrPositive : 0) : 0;
}

/** Runs are packed as they were in the original, whose short offsets might not reach otherwise. */
function writeFlags(glyf: Writer, flags: number[]): void {
  for (let at = 0; at < flags.length; ) {
    const flag = flags[at++];
    let repeats = 0;
    for (; flags[at] === flag && repeats < 255; at++) repeats++;
    if (repeats > 0) glyf.uint8(flag | PointFlag.Repeat).uint8(repeats);
    else glyf.uint8(flag);
  }
}

function writeSteps(glyf: Writer, steps: number[]): void {
  for (const step of steps) {
    if (Math.abs(step) >= 256) glyf.uint16(step);
    else if (step !== 0) glyf.uint8(Math.abs(step));
  }
}

/** Rebuilds hmtx, whose left side bearings may be left out where they equal the glyphs' left edges. */
export function restoreMetrics(
  table: Reader,
  counts: { glyphs: number; advances: number },
  glyf: Reader,
  loca: Reader,
  hasLongOffsets: boolean,
): Uint8Array {
  const omitted = table.uint8();
  const advances = table.list(counts.advances, () => table.uint16());
  const offsets = loca.list(counts.glyphs + 1, () => (hasLongOffsets ? loca.uint32() : 2 * loca.uint16()));
  const hmtx = new Writer();
  for (let glyph = 0; glyph < counts.glyphs; glyph++) {
    const hasAdvance = glyph < counts.advances;
    if (hasAdvance) hmtx.uint16(advances[glyph]);
    if (!(omitted & (hasAdvance ? 1 : 2))) hmtx.uint16(table.uint16());
    else hmtx.uint16(offsets[glyph] === offsets[glyph + 1] ? 0 : glyf.at(offsets[glyph] + 2).int16());
  }
  return hmtx.bytes;
}
