import { BLOCK_BYTES, type ColorModel } from "../../kernel/jpeg/abi.ts";
import { cos } from "../../support/portable-math.ts";
import type { Size } from "../raster.ts";
import { wasmCodec } from "../wasm-codec.ts";

export interface JpegKernel {
  readonly memory: WebAssembly.Memory;
  freeMemoryStart(): number;
  defineFrame(
    width: number,
    side: number,
    mostAcross: number,
    mostDown: number,
    unitsAcross: number,
    unitsDown: number,
  ): void;
  defineComponent(
    index: number,
    across: number,
    down: number,
    width: number,
    height: number,
    side: number,
    keptUnitRows: number,
    samples: number,
    blocks: number,
  ): void;
  scaleTable(index: number): number;
  selectForScan(place: number, index: number, dcTable: number, acTable: number): void;
  defineHuffmanTable(slot: number, definition: number): number;
  startScan(
    data: number,
    fileEnd: number,
    streamEnd: number,
    componentCount: number,
    restartInterval: number,
    first: number,
    last: number,
    isRefining: boolean,
    shift: number,
  ): void;
  readRow(row: number): number;
  scanEnd(): number;
  writeBookmark(to: number): void;
  resumeScan(from: number): void;
  transformStoredBlocks(index: number): void;
  planesToPixels(model: ColorModel, top: number, count: number, to: number, work: number): void;
  putOnBlack(pixels: number, end: number): void;
  pixelsToBlocks(pixels: number, unitRow: number): void;
  codeTable(slot: number): number;
  tokenizeRow(row: number, componentCount: number, first: number, last: number, to: number): number;
  firstDcToken(index: number): number;
  lastDc(index: number): number;
  startWriting(top: number): void;
  writeTokens(from: number, end: number, lengths: number): void;
  finishScan(to: number): number;
}

export const withKernel = wasmCodec(
  "jpeg",
  (module) => new WebAssembly.Instance(module).exports as unknown as JpegKernel,
);

/** The kernel's Huffman tables for AC follow its four for DC. */
export const AC_SLOTS = 4;

/** A component's blocks in each unit of the image. */
export interface Sampling {
  readonly across: number;
  readonly down: number;
}

export interface Geometry extends Size {
  readonly components: readonly Sampling[];
}

/** How many times smaller than its file a picture is decoded. */
export type Reduction = 1 | 2 | 4 | 8;

/** What vector loads and stores may reach past their data. */
export const MARGIN = 32;

export const aligned = (address: number): number => Math.ceil(address / 16) * 16;

export function unitsOf({ width, height, components }: Geometry) {
  const mostAcross = Math.max(...components.map(({ across }) => across));
  const mostDown = Math.max(...components.map(({ down }) => down));
  return {
    mostAcross,
    mostDown,
    columns: Math.ceil(width / (8 * mostAcross)),
    rows: Math.ceil(height / (8 * mostDown)),
  };
}

/** The rows of a scan of the components with these indices. One by itself is read a block at a time. */
export function scanRowsOf(frame: Geometry, indices: readonly number[]): number {
  const { mostDown, rows } = unitsOf(frame);
  return indices.length > 1 ? rows : Math.ceil((frame.height * frame.components[indices[0]].down) / mostDown / 8);
}

/** Whether every component has all of the picture's resolution, or half, each way. */
export function canReduce(frame: Geometry): boolean {
  const { mostAcross, mostDown } = unitsOf(frame);
  return frame.components.every(({ across, down }) =>
    [mostAcross / across, mostDown / down].every((ratio) => ratio === 1 || ratio === 2),
  );
}

/** For how many rows of units there is to be room. */
export interface Room {
  readonly samples?: number;
  readonly blocks?: number;
  readonly reduction?: Reduction;
}

/** Describes a frame to the kernel and lays out its buffers from `start` on. Returns their end. */
export function layOutFrame(kernel: JpegKernel, frame: Geometry, room: Room, start: number): number {
  const { width, height, components } = frame;
  const { samples = 0, blocks = 0, reduction = 1 } = room;
  const { mostAcross, mostDown, columns, rows } = unitsOf(frame);
  kernel.defineFrame(Math.ceil(width / reduction), 8 / reduction, mostAcross, mostDown, columns, rows);
  let end = aligned(start);
  components.forEach(({ across, down }, index) => {
    // A subsampled component is reduced less, and so needs no upsampling.
    const side = Math.min((8 / reduction) * (across < mostAcross || down < mostDown ? 2 : 1), 8);
    const samplesAt = end;
    const blocksAt = aligned(samplesAt + samples * columns * across * down * side * side);
    end = blocksAt + blocks * columns * across * down * BLOCK_BYTES;
    const [ownWidth, ownHeight] = [Math.ceil((width * across) / mostAcross), Math.ceil((height * down) / mostDown)];
    kernel.defineComponent(index, across, down, ownWidth, ownHeight, side, samples, samplesAt, blocksAt);
  });
  return end + MARGIN;
}

/** Places in a block, in the order that files list them: to and fro along the diagonals. */
export const ZIGZAG = Array.from({ length: 64 }, (_, place) => place).sort((a, b) => {
  const [diagonalA, diagonalB] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)];
  return diagonalA - diagonalB || (diagonalA & 1 ? a - b : b - a);
});

const AXIS_FACTORS = Array.from({ length: 8 }, (_, k) => (k === 0 ? 1 : Math.SQRT2 * cos((k * Math.PI) / 16)));

/** Sets a component's quantizers, given in zigzag order, with the factors that the kernel's transform leaves out. */
export function setQuantizers(
  kernel: JpegKernel,
  index: number,
  quantizers: readonly number[],
  direction: "decode" | "encode",
): void {
  const scales = new Float32Array(kernel.memory.buffer, kernel.scaleTable(index), 64);
  ZIGZAG.forEach((place, k) => {
    const step = quantizers[k] * AXIS_FACTORS[place >> 3] * AXIS_FACTORS[place & 7];
    scales[place] = direction === "decode" ? step / 8 : 1 / (step * 8);
  });
}
