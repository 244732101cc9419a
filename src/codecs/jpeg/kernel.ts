import { BLOCK_BYTES, type ColorModel } from "../../kernel/jpeg/abi.ts";
import { cos } from "../../support/portable-math.ts";
import { wasmCodec } from "../wasm-codec.ts";

export interface JpegKernel {
  readonly memory: WebAssembly.Memory;
  freeMemoryStart(): number;
  defineFrame(width: number, mostAcross: number, mostDown: number, unitsAcross: number, unitsDown: number): void;
  defineComponent(
    index: number,
    across: number,
    down: number,
    width: number,
    height: number,
    samples: number,
    blocks: number,
  ): void;
  scaleTable(index: number): number;
  selectForScan(place: number, index: number, dcTable: number, acTable: number): void;
  defineHuffmanTable(slot: number, definition: number): number;
  readScan(
    data: number,
    fileEnd: number,
    stream: number,
    componentCount: number,
    restartInterval: number,
    first: number,
    last: number,
    isRefining: boolean,
    shift: number,
  ): number;
  unitsBeforeCut(): number;
  transformStoredBlocks(index: number): void;
  planesToPixels(model: ColorModel, top: number, count: number, to: number, work: number): void;
  pixelsToBlocks(pixels: number, rowCount: number, unitRow: number): void;
  codeTable(slot: number): number;
  countScan(componentCount: number, first: number, last: number): void;
  writeScan(componentCount: number, first: number, last: number, to: number): number;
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

/** Describes a frame to the kernel and lays out the wanted buffers from `start` on. Returns their end. */
export function layOutFrame(
  kernel: JpegKernel,
  { width, height, components }: { width: number; height: number; components: readonly Sampling[] },
  wanted: { samples: boolean; blocks: boolean },
  start: number,
): number {
  const mostAcross = Math.max(...components.map(({ across }) => across));
  const mostDown = Math.max(...components.map(({ down }) => down));
  const [unitsAcross, unitsDown] = [Math.ceil(width / (8 * mostAcross)), Math.ceil(height / (8 * mostDown))];
  kernel.defineFrame(width, mostAcross, mostDown, unitsAcross, unitsDown);
  let end = Math.ceil(start / 16) * 16;
  components.forEach(({ across, down }, index) => {
    const blockCount = unitsAcross * across * unitsDown * down;
    const samples = end;
    const blocks = samples + (wanted.samples ? blockCount * 64 : 0);
    end = blocks + (wanted.blocks ? blockCount * BLOCK_BYTES : 0);
    const [ownWidth, ownHeight] = [Math.ceil((width * across) / mostAcross), Math.ceil((height * down) / mostDown)];
    kernel.defineComponent(index, across, down, ownWidth, ownHeight, samples, blocks);
  });
  return end;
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
