// The filter module, and the images that live in its memory while one filter runs.
import { DEFAULT_FORMAT } from "../../color/format.ts";
import { type Operator, OVERRUN_BYTES } from "../../kernel/abi.ts";
import { type LightKind, PLANE_PIXEL_BYTES } from "../../kernel/filters/abi.ts";
import { compileAsset } from "../../platform/assets.ts";
import { once } from "../../support/once.ts";
import { type Box, heightOf, intersect, widthOf } from "../box.ts";
import { Heap } from "../heap.ts";
import { outOfMemory } from "../kernel.ts";
import { createLayer, type Layer } from "../layer.ts";
import { currentKernel, withKernel } from "../working-set.ts";

type Address = number;
type Size = [width: number, height: number];
type Placed = [plane: Address, ...Size];

/** What src/kernel/filters/index.ts exports. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  freeMemoryStart(): Address;
  reserveInput(bytes: number): Address;
  fromBytes(plane: Address, count: number): void;
  toBytes(plane: Address, count: number): void;
  fill(plane: Address, count: number, red: number, green: number, blue: number, alpha: number): void;
  recolor(plane: Address, count: number, matrix: Address): void;
  lookUp(plane: Address, count: number, tables: Address): void;
  blend(upper: Address, lower: Address, count: number, operator: Operator): void;
  arithmetic(upper: Address, lower: Address, count: number, ...factors: number[]): void;
  blurLines(plane: Address, lines: number, lineStep: number, length: number, step: number, sigma: number): void;
  spread(plane: Address, count: number, step: number, window: number, takesMost: boolean): void;
  extend(...values: [...Placed, x: number, y: number, wraps: boolean, ...Placed]): void;
  convolve(...values: [from: Address, ...Placed, weights: Address, ...Size, bias: number, target: number]): void;
  displace(...values: [...Placed, left: number, top: number, ...Placed, ...scalesAndChannels: number[]]): void;
  seedNoise(seed: number): void;
  turbulence(...values: [...Placed, ...lattice: number[], isFractal: boolean]): void;
  setLight(kind: LightKind, ...values: number[]): void;
  illuminate(...values: [from: Address, ...Placed, ...colorAndSurface: number[]]): void;
}

/** Pixels in a box, with transparency around them. */
export interface Plane {
  readonly address: Address;
  readonly box: Box;
  isLinear: boolean;
}

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go after use. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

export const countOf = (box: Box): number => widthOf(box) * heightOf(box);
export const placed = ({ address, box }: Plane): Placed => [address, widthOf(box), heightOf(box)];
const bytesOf = (box: Box): number => countOf(box) * PLANE_PIXEL_BYTES + OVERRUN_BYTES;

const compiled = once(() => compileAsset("filters"));

export class Planes {
  readonly exports: Exports;
  readonly #heap: Heap;

  constructor() {
    // What the module keeps in its scratch buffers does not outlast a call.
    const reallocate = (address: number, bytes: number, newBytes: number): number => {
      if (address !== 0) this.#heap.free(address >>> 0, bytes);
      return this.#allocate(newBytes, false);
    };
    this.exports = new WebAssembly.Instance(compiled(), { host: { reallocate } }).exports as unknown as Exports;
    this.#heap = new Heap(this.exports.memory, this.exports.freeMemoryStart());
  }

  /** Its pixels are arbitrary, unless `zeroed`. */
  create(box: Box, isLinear: boolean, zeroed = false): Plane {
    return { address: this.#allocate(bytesOf(box), zeroed), box, isLinear };
  }

  free({ address, box }: Plane): void {
    this.#heap.free(address, bytesOf(box));
  }

  /** A new plane with what `from` has in `box`. */
  copy(from: Plane, box: Box): Plane {
    const part = intersect(from.box, box);
    const to = this.create(box, from.isLinear, !part || countOf(part) < countOf(box));
    if (!part) return to;
    const startOf = ({ address, box }: Plane, row: number): number =>
      address + ((row - box.top) * widthOf(box) + part.left - box.left) * PLANE_PIXEL_BYTES;
    for (let row = part.top; row < part.bottom; row++) {
      const start = startOf(from, row);
      this.#heap.bytes.copyWithin(startOf(to, row), start, start + widthOf(part) * PLANE_PIXEL_BYTES);
    }
    return to;
  }

  /** The arguments of one call. */
  floats(values: ArrayLike<number>): Address {
    const address = this.exports.reserveInput(4 * values.length) >>> 0;
    this.#heap.floats.set(values, address / 4);
    return address;
  }

  /** Takes the place of a layer of 8-bit sRGB. */
  fromLayer({ surface, box }: Layer): Plane {
    const plane = this.create(box, false);
    withKernel(() => {
      const { address } = surface.rowsAt(0, 0);
      this.#heap.bytes.set(currentKernel().heap.bytes.subarray(address, address + surface.byteLength), plane.address);
    });
    surface.clear();
    this.exports.fromBytes(plane.address, countOf(box));
    return plane;
  }

  /** Takes the place of a plane in sRGB. */
  toLayer(plane: Plane): Layer {
    const layer = createLayer(plane.box, DEFAULT_FORMAT);
    this.exports.toBytes(plane.address, countOf(plane.box));
    withKernel(() => {
      const address = layer.surface.useForWriting();
      const bytes = this.#heap.bytes.subarray(plane.address, plane.address + layer.surface.byteLength);
      currentKernel().heap.bytes.set(bytes, address);
    });
    this.free(plane);
    return layer;
  }

  #allocate(bytes: number, zeroed: boolean): Address {
    const address = this.#heap.allocate(bytes, { zeroed });
    if (address === 0) throw outOfMemory(bytes);
    return address;
  }
}

let idle: Planes | undefined;

/** `work` frees what it makes. If it throws, the instance goes with all that it held. */
export function withPlanes<Result>(work: (planes: Planes) => Result): Result {
  const planes = idle ?? new Planes();
  idle = undefined;
  let result: Result;
  try {
    result = work(planes);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    throw new Error(`The rasterizer failed in a filter (${error.message})`, { cause: error });
  }
  if (planes.exports.memory.buffer.byteLength <= MOST_KEPT_BYTES) idle = planes;
  return result;
}
