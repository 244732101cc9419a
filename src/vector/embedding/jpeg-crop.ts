// Crops a sequential JPEG without loss, as jpegtran does: the codes of the blocks that stay are copied. Only the first
// coefficient of each is coded again, since it is a difference from the block before. Inks and profile are untouched.
import { bigEndian, concat } from "../../codecs/bytes.ts";
import { type Frame, readFrame } from "../../codecs/jpeg/frame.ts";
import { Marker } from "../../codecs/jpeg/markers.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Work } from "../../support/errand.ts";
import type { Segment } from "./jpeg.ts";

const LONGEST_CODE = 16;
const AC_CLASS = 0x10;
const SIXTEEN_ZEROS = 0xf0;
/** The file's own table may lack a size that the new differences have. In this one, a size is its own code. */
const DC_SIZES = 12;
const DC_CODE_BITS = 4;
const DC_TABLE = [
  0,
  ...Array.from({ length: LONGEST_CODE }, (_, i) => (i + 1 === DC_CODE_BITS ? DC_SIZES : 0)),
  ...Array(DC_SIZES).keys(),
];

/** For each value of the next 16 bits, the length of the code that they start with, times 256, plus its symbol. */
type Lookup = Uint16Array;

function readTables(body: Uint8Array, tables: Map<number, Lookup>): void {
  for (let at = 0; at + LONGEST_CODE < body.length; ) {
    const lookup = new Uint16Array(2 ** LONGEST_CODE);
    let [symbol, filled] = [at + 1 + LONGEST_CODE, 0];
    for (let length = 1; length <= LONGEST_CODE; length++) {
      const span = 2 ** (LONGEST_CODE - length);
      for (let count = body[at + length]; count > 0; count--, filled += span)
        lookup.fill((length << 8) | body[symbol++], filled, filled + span);
    }
    tables.set(body[at], lookup);
    at = symbol;
  }
}

class Transcoder {
  /** Set by a code that the tables lack, or a restart marker that is not where it should be. */
  isDamaged = false;
  readonly #input: Uint8Array;
  #read = 0;
  #inBits = 0;
  #inCount = 0;
  readonly #output: Uint8Array;
  #written = 0;
  #outBits = 0;
  #outCount = 0;
  /** Each component's last first coefficient, in the file and in the copy. */
  readonly #lastRead = new Int32Array(4);
  readonly #lastWritten = new Int32Array(4);

  constructor(input: Uint8Array, mostBytes: number) {
    this.#input = input;
    this.#output = new Uint8Array(mostBytes);
  }

  block(component: number, dc: Lookup, ac: Lookup, isKept: boolean): void {
    const entry = this.#entry(dc);
    this.#take(entry >> 8);
    const size = entry & 15;
    const bits = this.#take(size);
    this.#lastRead[component] += size > 0 && bits < 1 << (size - 1) ? bits - (1 << size) + 1 : bits;
    if (isKept) this.#putFirst(component);
    for (let index = 1; index < 64; index++) {
      const next = this.#entry(ac);
      const code = this.#take(next >> 8);
      const level = this.#take(next & 15);
      if (isKept) {
        this.#put(code, next >> 8);
        this.#put(level, next & 15);
      }
      if ((next & 15) === 0 && (next & 255) !== SIXTEEN_ZEROS) break;
      index += (next >> 4) & 15;
    }
  }

  restart(): void {
    const input = this.#input;
    while (input[this.#read] === 0xff && input[this.#read + 1] === 0xff) this.#read++;
    this.isDamaged ||= input[this.#read] !== 0xff || input[this.#read + 1] === 0;
    this.#read += 2;
    this.#inCount = 0;
    this.#lastRead.fill(0);
  }

  finish(): Uint8Array | null {
    this.#put(0x7f, 7);
    return this.isDamaged || this.#written > this.#output.length ? null : this.#output.subarray(0, this.#written);
  }

  #putFirst(component: number): void {
    const difference = this.#lastRead[component] - this.#lastWritten[component];
    const size = 32 - Math.clz32(Math.abs(difference));
    this.isDamaged ||= size >= DC_SIZES;
    this.#put(size, DC_CODE_BITS);
    this.#put((difference < 0 ? difference - 1 : difference) & ((1 << size) - 1), size);
    this.#lastWritten[component] = this.#lastRead[component];
  }

  /** At a marker, zeros follow. */
  #fill(): void {
    const input = this.#input;
    for (; this.#inCount < LONGEST_CODE; this.#inCount += 8) {
      let byte = this.#read < input.length ? input[this.#read] : 0;
      if (byte !== 0xff) this.#read++;
      else if (input[this.#read + 1] === 0) this.#read += 2;
      else byte = 0;
      this.#inBits = (this.#inBits << 8) | byte;
    }
  }

  #entry(lookup: Lookup): number {
    this.#fill();
    const entry = lookup[(this.#inBits >> (this.#inCount - LONGEST_CODE)) & 0xffff];
    if (entry === 0) this.isDamaged = true;
    return entry;
  }

  #take(count: number): number {
    if (this.#inCount < count) this.#fill();
    this.#inCount -= count;
    return (this.#inBits >> this.#inCount) & ((1 << count) - 1);
  }

  #put(bits: number, count: number): void {
    this.#outBits = (this.#outBits << count) | bits;
    for (this.#outCount += count; this.#outCount >= 8; this.#outCount -= 8) {
      const byte = (this.#outBits >> (this.#outCount - 8)) & 255;
      this.#output[this.#written] = byte;
      // A zero follows 255, and the output starts out as zeros.
      this.#written += byte === 0xff ? 2 : 1;
    }
  }
}

const isFrame = ({ marker }: Segment): boolean => marker <= Marker.PROGRESSIVE_FRAME;

/** How many blocks each component has in a unit. A lone component is not sampled, whatever it says. */
const samplingsOf = ({ components }: Frame): readonly { id: number; across: number; down: number }[] =>
  components.length > 1 ? components : [{ ...components[0], across: 1, down: 1 }];

/** The whole units that `wanted` touches, and where they lie. Null if the file is not one sound, sequential scan. */
export function* cropJpeg(
  segments: readonly Segment[],
  wanted: Rectangle,
): Work<{ segments: Segment[]; area: Rectangle } | null> {
  const header = segments.find(isFrame) as Segment;
  const frame = readFrame(header.marker, header.body, Infinity, () => {});
  const scan = segments[segments.length - 1];
  const samplings = samplingsOf(frame);
  if (frame.isProgressive || segments.find(({ data }) => data) !== scan || scan.body[0] !== samplings.length)
    return null;

  const tables = new Map<number, Lookup>();
  for (const { marker, body } of segments) if (marker === Marker.HUFFMAN_TABLES) readTables(body, tables);
  const restarts = segments.findLast(({ marker }) => marker === Marker.RESTART_INTERVAL)?.body;
  const interval = restarts ? (restarts[0] << 8) | restarts[1] : 0;
  const blocks: { component: number; dc: Lookup; ac: Lookup }[] = [];
  for (const [component, { id, across, down }] of samplings.entries()) {
    const slots = scan.body[2 + 2 * component];
    const [dc, ac] = [tables.get(slots >> 4), tables.get(AC_CLASS | (slots & 15))];
    if (!dc || !ac || scan.body[1 + 2 * component] !== id) return null;
    for (let count = across * down; count > 0; count--) blocks.push({ component, dc, ac });
  }

  const unitWidth = 8 * Math.max(...samplings.map(({ across }) => across));
  const unitHeight = 8 * Math.max(...samplings.map(({ down }) => down));
  const [left, right] = [Math.floor(wanted.x / unitWidth), Math.ceil((wanted.x + wanted.width) / unitWidth)];
  const [top, bottom] = [Math.floor(wanted.y / unitHeight), Math.ceil((wanted.y + wanted.height) / unitHeight)];
  const columns = Math.ceil(frame.width / unitWidth);
  const input = scan.data as Uint8Array;
  const transcoder = new Transcoder(input, 1.1 * input.length + 4 * blocks.length * (right - left) * (bottom - top));
  for (let row = 0, unit = 0; row < bottom && !transcoder.isDamaged; row++) {
    for (let column = 0; column < columns; column++, unit++) {
      if (interval > 0 && unit > 0 && unit % interval === 0) transcoder.restart();
      const isKept = row >= top && column >= left && column < right;
      for (const { component, dc, ac } of blocks) transcoder.block(component, dc, ac, isKept);
    }
    yield;
  }
  const data = transcoder.finish();
  if (!data) return null;

  const [x, y] = [left * unitWidth, top * unitHeight];
  const [width, height] = [
    Math.min(right * unitWidth, frame.width) - x,
    Math.min(bottom * unitHeight, frame.height) - y,
  ];
  const body = concat([[header.body[0], ...bigEndian(height, 2), ...bigEndian(width, 2)], header.body.subarray(5)]);
  const kept = segments.filter((segment) => segment !== scan && segment.marker !== Marker.RESTART_INTERVAL);
  const withFirstTable = scan.body.map((byte, at) =>
    at > 0 && at % 2 === 0 && at <= 2 * samplings.length ? byte & 15 : byte,
  );
  return {
    area: { x, y, width, height },
    segments: [
      ...kept.map((segment) => (segment === header ? { ...header, body } : segment)),
      { marker: Marker.HUFFMAN_TABLES, body: concat([DC_TABLE]) },
      { marker: Marker.SCAN, body: withFirstTable, data },
    ],
  };
}
