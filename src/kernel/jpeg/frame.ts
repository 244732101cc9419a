import { staticRecord } from "../record";
import { BLOCK_BYTES } from "./abi";

/** One channel of the image. */
@unmanaged
export class Component {
  /** Its blocks in each unit of an interleaved scan. */
  across: i32;
  down: i32;
  /** Its own size in samples, before padding to whole units. */
  width: i32;
  height: i32;
  /** Blocks in each row of `samples` and `blocks`. */
  stride: i32;
  /** The samples that a block gives each way: 8, or fewer for a picture of a reduced size. */
  side: i32;
  /** The rows of units that `samples` has room for. Later ones take the place of earlier ones. */
  keptUnitRows: i32;
  samples: usize;
  blocks: usize;
  /** 64 floats that scale its coefficients: the quantizers, with the transform's own factors. */
  scales: usize;
  dcTable: i32;
  acTable: i32;
  /** The last DC value, from which the next is coded. */
  prediction: i32;
  /** In writing: the address of the token of its first DC value, or 0 before that. */
  firstToken: usize;

  /** The address of a row of samples. */
  // @inline
  rowAt(y: i32): usize {
    return this.samples + <usize>(y % (this.keptUnitRows * this.down * this.side)) * this.stride * this.side;
  }

  // @inline
  blockAt(column: i32, row: i32): usize {
    return this.blocks + <usize>(row * this.stride + column) * BLOCK_BYTES;
  }
}

const COMPONENTS = memory.data(4 * offsetof<Component>(), 16);
const SCALES = memory.data(4 * 64 * 4, 16);
const SCAN_ORDER = memory.data(4);

/** The image's size, and the units that cover it. */
@unmanaged
class Frame {
  /** After any reduction, as is the `side` of a block of the finest component. */
  width: i32;
  side: i32;
  mostAcross: i32;
  mostDown: i32;
  unitsAcross: i32;
  unitsDown: i32;
}

export const frame = staticRecord<Frame>();

// @inline
export function component(index: i32): Component {
  return changetype<Component>(COMPONENTS + index * offsetof<Component>());
}

// @inline
export function scanComponent(place: i32): Component {
  return component(load<u8>(SCAN_ORDER + place));
}

export function defineFrame(
  width: i32,
  side: i32,
  mostAcross: i32,
  mostDown: i32,
  unitsAcross: i32,
  unitsDown: i32,
): void {
  frame.width = width;
  frame.side = side;
  frame.mostAcross = mostAcross;
  frame.mostDown = mostDown;
  frame.unitsAcross = unitsAcross;
  frame.unitsDown = unitsDown;
}

export function scaleTable(index: i32): usize {
  return SCALES + index * 64 * 4;
}

export function defineComponent(
  index: i32,
  across: i32,
  down: i32,
  width: i32,
  height: i32,
  side: i32,
  keptUnitRows: i32,
  samples: usize,
  blocks: usize,
): void {
  const defined = component(index);
  defined.across = across;
  defined.down = down;
  defined.width = width;
  defined.height = height;
  defined.stride = across * frame.unitsAcross;
  defined.side = side;
  defined.keptUnitRows = keptUnitRows;
  defined.samples = samples;
  defined.blocks = blocks;
  defined.scales = scaleTable(index);
}

export function selectForScan(place: i32, index: i32, dcTable: i32, acTable: i32): void {
  store<u8>(SCAN_ORDER + place, index);
  component(index).dcTable = dcTable;
  component(index).acTable = acTable;
  component(index).prediction = 0;
  component(index).firstToken = 0;
}

export function resetPredictions(): void {
  for (let index = 0; index < 4; index++) component(index).prediction = 0;
}

// A scan of one component takes its blocks one at a time, and leaves out those that only pad a unit.

// @inline
export function scanColumns(componentCount: i32): i32 {
  return componentCount > 1 ? frame.unitsAcross : (scanComponent(0).width + 7) >> 3;
}

/** Byte offsets in a block, in coding order. The spare entries catch the end of a block, and a damaged run that goes past it. */
const ZIGZAG = memory.data(64 + 64);

for (let diagonal = 0, k = 0; diagonal < 15; diagonal++) {
  for (let step = max(0, diagonal - 7); step <= min(diagonal, 7); step++) {
    const row = diagonal & 1 ? step : diagonal - step;
    store<u8>(ZIGZAG + k++, (row * 8 + diagonal - row) * 2);
  }
}
memory.fill(ZIGZAG + 64, 63 * 2, 64);

/** The address of the `k`th coefficient in coding order. */
// @inline
export function coefficientAt(block: usize, k: i32): usize {
  return block + load<u8>(ZIGZAG + k);
}
