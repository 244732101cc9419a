// Two planes of one size become one, in the place of the lower.
import { Operator, Storage } from "../abi";
import { blendRun } from "../paint/blend";
import { setTarget } from "../paint/target";
import { Floats } from "../pixels/formats";
import { addProduct, scale } from "../pixels/vector";
import { legalize, loadPixel, storePixel } from "./plane";

const BATCH = 256;
const sources = memory.data(BATCH * 16, 16);
const destinations = memory.data(BATCH * 16, 16);

/** By far the most common operator. 65,535 is taken for 65,536, which moves no 8-bit level. */
function sourceOver(upper: usize, lower: usize, count: i32): void {
  for (let at: usize = 0; at < usize(count << 3); at += 16) {
    const source = v128.load(upper + at);
    const kept = v128.not(v128.shuffle<i16>(source, source, 3, 3, 3, 3, 7, 7, 7, 7));
    const destination = v128.load(lower + at);
    const low = i32x4.extmul_low_i16x8_u(destination, kept);
    const high = i32x4.extmul_high_i16x8_u(destination, kept);
    v128.store(lower + at, i16x8.add_sat_u(source, v128.shuffle<i16>(low, high, 1, 3, 5, 7, 9, 11, 13, 15)));
  }
}

/** Pixels go through the canvas's own operators as floats, a batch at a time. */
export function blend(upper: usize, lower: usize, count: i32, operator: Operator): void {
  if (operator === Operator.SourceOver) {
    sourceOver(upper, lower, count);
    return;
  }
  setTarget(destinations, Storage.Floats, 0, 0, BATCH, false, operator);
  for (let first = 0; first < count; first += BATCH) {
    const length = min(BATCH, count - first);
    for (let i = 0; i < length; i++) {
      v128.store(sources + (i << 4), loadPixel(upper + ((first + i) << 3)));
      v128.store(destinations + (i << 4), loadPixel(lower + ((first + i) << 3)));
    }
    blendRun<Floats>(sources, false, destinations, length << 4);
    for (let i = 0; i < length; i++) storePixel(lower + ((first + i) << 3), v128.load(destinations + (i << 4)));
  }
}

export function arithmetic(upper: usize, lower: usize, count: i32, k1: f32, k2: f32, k3: f32, k4: f32): void {
  for (let at: usize = 0; at < usize(count << 3); at += 8) {
    const a = loadPixel(upper + at);
    const b = loadPixel(lower + at);
    const withoutA = f32x4.add(scale(b, k3), f32x4.splat(k4));
    storePixel(lower + at, legalize(addProduct(withoutA, a, f32x4.add(scale(b, k1), f32x4.splat(k2)))));
  }
}
