// From blocks of coefficients in the kernel to a scan's data, by way of tokens.
import { MOST_BLOCK_TOKENS, TOKEN_SYMBOL_SHIFT } from "../../kernel/jpeg/abi.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import { assignCodes } from "./huffman-codes.ts";
import { AC_SLOTS, aligned, type Geometry, type JpegKernel, MARGIN, scanRowsOf, unitsOf } from "./kernel.ts";

const SYMBOLS = 256;
/** Of all slots together. A token's top half is its place among them. */
const ALL_SYMBOLS = 2 * AC_SLOTS * SYMBOLS;
/** Tokens pass through the kernel this many at a time. */
const BATCH = 2 ** 15;

/** Some components, by index, and a band of their coefficients. */
export interface ScanBand {
  readonly components: readonly number[];
  readonly first: number;
  readonly last: number;
}

/** Some rows of a scan. */
export interface ScanTokens {
  readonly tokens: Uint32Array;
  readonly counts: Uint32Array;
  /** For each component: where the token of its first DC value is, which counts from 0, and its last value. */
  readonly dcs: readonly { place: number; last: number }[];
}

/** Luma has the tables numbered 0, and the other components share those numbered 1. */
export const tableOf = (component: number): number => Math.min(component, 1);

const countsIn = (kernel: JpegKernel): Uint32Array =>
  new Uint32Array(kernel.memory.buffer, kernel.codeTable(0), ALL_SYMBOLS);

/** Only one can be at work at a time. */
export class Tokenizer {
  readonly #start: number;
  readonly #mostRowBytes: number;
  #end: number;

  /** The kernel's memory from `free` on is its to use. */
  constructor(
    private readonly kernel: JpegKernel,
    private readonly frame: Geometry,
    private readonly scan: ScanBand,
    free: number,
  ) {
    const unitBlocks = frame.components.reduce((sum, { across, down }) => sum + across * down, 0);
    this.#mostRowBytes = 4 * MOST_BLOCK_TOKENS * unitBlocks * unitsOf(frame).columns;
    this.#start = this.#end = aligned(free);
    for (const [place, index] of scan.components.entries())
      kernel.selectForScan(place, index, tableOf(index), AC_SLOTS + tableOf(index));
    countsIn(kernel).fill(0);
  }

  addRow(row: number): void {
    const { kernel, scan } = this;
    const needed = this.#end + this.#mostRowBytes;
    // Growing is dear, so it is done in strides.
    if (needed > kernel.memory.buffer.byteLength) memoryOfSize(kernel.memory, needed + (needed - this.#start) / 2);
    this.#end = kernel.tokenizeRow(row, scan.components.length, scan.first, scan.last, this.#end) >>> 0;
  }

  take(): ScanTokens {
    const { kernel, scan } = this;
    const dcOf = (index: number) => ({
      place: ((kernel.firstDcToken(index) >>> 0) - this.#start) / 4,
      last: kernel.lastDc(index),
    });
    return {
      tokens: new Uint32Array(kernel.memory.buffer, this.#start, (this.#end - this.#start) / 4).slice(),
      counts: countsIn(kernel).slice(),
      dcs: scan.first === 0 ? scan.components.map(dcOf) : [],
    };
  }

  takeAllRows(): ScanTokens {
    for (let row = 0, rows = scanRowsOf(this.frame, this.scan.components); row < rows; row++) this.addRow(row);
    return this.take();
  }
}

/** The token of a DC value that counted from 0, made to count from `before`. */
function countedFrom(token: number, before: number): number {
  const [size, bits] = [(token >> TOKEN_SYMBOL_SHIFT) & 15, token & 0xffff];
  const value = (2 * bits >= 1 << size ? bits : bits + 1 - (1 << size)) - before;
  const newSize = 32 - Math.clz32(Math.abs(value));
  return token - bits + ((newSize - size) << TOKEN_SYMBOL_SHIFT) + (value < 0 ? value + (1 << newSize) - 1 : value);
}

/** Joins a scan's rows, with Huffman tables made to fit them. It uses all of the kernel's free memory. */
export function writeScan(
  kernel: JpegKernel,
  bands: readonly ScanTokens[],
): { huffman: Map<number, Uint8Array>; data: Uint8Array } {
  const lengths = kernel.freeMemoryStart();
  const batch = lengths + ALL_SYMBOLS;
  const output = batch + 4 * BATCH;
  const totals = memoryOfSize(kernel.memory, output).subarray(lengths, batch);
  const counts = countsIn(kernel).fill(0);
  const patches = bands.map(({ tokens, counts: own, dcs }, band) => {
    for (let symbol = 0; symbol < ALL_SYMBOLS; symbol++) counts[symbol] += own[symbol];
    return (band === 0 ? [] : dcs).map(({ place }, component) => {
      const token = countedFrom(tokens[place], bands[band - 1].dcs[component].last);
      counts[tokens[place] >> TOKEN_SYMBOL_SHIFT]--;
      counts[token >> TOKEN_SYMBOL_SHIFT]++;
      return { place, token };
    });
  });

  const huffman = new Map<number, Uint8Array>();
  let bitCount = 0;
  for (let slot = 0, at = 0; at < ALL_SYMBOLS; slot++, at += SYMBOLS) {
    if (!counts.subarray(at, at + SYMBOLS).some(Boolean)) continue;
    const { definition, bits } = assignCodes(counts.subarray(at, at + SYMBOLS), totals.subarray(at, at + SYMBOLS));
    huffman.set(slot, Uint8Array.from(definition));
    bitCount += bits;
  }

  // The bits go down from the middle, and the data up. At worst every byte needs a zero stuffed after it.
  const byteCount = Math.ceil(bitCount / 8);
  const middle = output + MARGIN + byteCount;
  const heap = memoryOfSize(kernel.memory, middle + 2 * byteCount + MARGIN);
  const staged = new Uint32Array(heap.buffer, batch, BATCH);
  kernel.startWriting(middle);
  bands.forEach(({ tokens }, band) => {
    for (let start = 0; start < tokens.length; start += BATCH) {
      const some = tokens.subarray(start, start + BATCH);
      staged.set(some);
      for (const { place, token } of start === 0 ? patches[band] : []) staged[place] = token;
      kernel.writeTokens(batch, batch + 4 * some.length, lengths);
    }
  });
  return { huffman, data: heap.slice(middle, kernel.finishScan(middle) >>> 0) };
}
