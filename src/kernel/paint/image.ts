import { Sampling, Wrap } from "../abi";
import { Bytes, formatOf } from "../pixels/formats";
import { addProduct, clamp, firstLane, lastLane, roundToInts, scale, secondLane, thirdLane } from "../pixels/vector";
import { shadeFiltered } from "./image-filter";
import { rampU, rampV, shaded } from "./run";
import { across, down, texels } from "./texture";

let sampling = Sampling.Nearest;

export function setSampling(kind: Sampling, wrapX: Wrap, wrapY: Wrap, shrinkX: f32, shrinkY: f32): void {
  sampling = kind;
  across.wrap = wrapX;
  across.shrink = shrinkX;
  down.wrap = wrapY;
  down.shrink = shrinkY;
}

/** Returns the address of the run's pixels, which is in the image itself when they lie side by side there. */
export function shadeImage<Format>(x: i32, y: i32, count: i32): usize {
  const u = across.reduce(rampU.at(x, y));
  const v = down.reduce(rampV.at(x, y));
  const stepU = across.reduce(rampU.perX);
  const stepV = down.reduce(rampV.perX);
  if (sampling === Sampling.Nearest) {
    const column = ceil(u) - 1;
    const row = ceil(v) - 1;
    // An upright image ends on a whole pixel, and what lies past it in the last group is not covered.
    const lastNeeded = across.wrap === Wrap.Clamp && rampU.perY === 0 ? count - 3 : count;
    const isInside = column >= 0 && column + f32(lastNeeded) <= across.size && row >= 0 && row < down.size;
    if (isInside && stepU === 1 && stepV === 0) return texels + i32(row) * down.stride + i32(column) * across.stride;
    shadeNearest<Format>(u, v, stepU, stepV, count);
  } else if (formatOf<Format>() instanceof Bytes && sampling === Sampling.Bilinear && across.wrap === Wrap.Clamp) {
    shadeBilinearBytes(u - 0.5, v - 0.5, stepU, stepV, count);
  } else {
    shadeFiltered<Format>(sampling, u - 0.5, v - 0.5, stepU, stepV, count);
  }
  return shaded;
}

function shadeNearest<Format>(u: f32, v: f32, stepU: f32, stepV: f32, count: i32): void {
  const format = formatOf<Format>();
  let pixels = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4) {
    // A sample on the line between two texels takes the earlier, as in Chromium.
    const columns = f32x4.sub(f32x4.ceil(addProduct(f32x4.splat(u), pixels, f32x4.splat(stepU))), f32x4.splat(1));
    const rows = f32x4.sub(f32x4.ceil(addProduct(f32x4.splat(v), pixels, f32x4.splat(stepV))), f32x4.splat(1));
    const addresses = i32x4.add(i32x4.add(across.offsets(columns), down.offsets(rows)), i32x4.splat(i32(texels)));
    const shows = v128.and(across.shows(columns), down.shows(rows));
    if (format instanceof Bytes) {
      let group = v128.load32_zero(i32x4.extract_lane(addresses, 0));
      group = v128.load32_lane(i32x4.extract_lane(addresses, 1), group, 1);
      group = v128.load32_lane(i32x4.extract_lane(addresses, 2), group, 2);
      group = v128.load32_lane(i32x4.extract_lane(addresses, 3), group, 3);
      v128.store(shaded + (i << 2), v128.and(group, shows));
    } else {
      format.storeGroup(
        shaded + (i << 4),
        v128.and(v128.load(i32x4.extract_lane(addresses, 0)), firstLane(shows)),
        v128.and(v128.load(i32x4.extract_lane(addresses, 1)), secondLane(shows)),
        v128.and(v128.load(i32x4.extract_lane(addresses, 2)), thirdLane(shows)),
        v128.and(v128.load(i32x4.extract_lane(addresses, 3)), lastLane(shows)),
      );
    }
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}

/** Mixes 16-bit channels by weights out of 256, and leaves the results in their high bytes. */
// @inline
function mix(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(i16x8.add(i16x8.shl(from, 8), i16x8.splat(128)), i16x8.mul(i16x8.sub(to, from), weights));
}

// @inline
function loadPairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** What `drawImage` does by default, in integers. Each load takes a texel and its right neighbour. */
function shadeBilinearBytes(u: f32, v: f32, stepU: f32, stepV: f32, count: i32): void {
  const zero = f32x4.splat(0);
  const lastColumn = f32x4.splat(across.size - 1);
  const lastRow = f32x4.splat(down.size - 1);
  const lastUpperRow = f32x4.splat(max<f32>(down.size - 2, 0));
  const below: usize = down.size > 1 ? down.stride : 0;
  let pixels = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4) {
    const us = clamp(addProduct(f32x4.splat(u), pixels, f32x4.splat(stepU)), zero, lastColumn);
    const vs = clamp(addProduct(f32x4.splat(v), pixels, f32x4.splat(stepV)), zero, lastRow);
    const columns = f32x4.floor(us);
    const rows = f32x4.pmin(f32x4.floor(vs), lastUpperRow);
    const rightward = Bytes.weights(scale(f32x4.sub(us, columns), 256));
    const downward = Bytes.weights(scale(f32x4.sub(vs, rows), 256));
    const offsets = i32x4.add(
      i32x4.shl(roundToInts(columns), 2),
      i32x4.mul(roundToInts(rows), i32x4.splat(down.stride)),
    );
    const a = texels + i32x4.extract_lane(offsets, 0);
    const b = texels + i32x4.extract_lane(offsets, 1);
    const c = texels + i32x4.extract_lane(offsets, 2);
    const d = texels + i32x4.extract_lane(offsets, 3);
    const upperAB = loadPairs(a, b);
    const upperCD = loadPairs(c, d);
    const lowerAB = loadPairs(a + below, b + below);
    const lowerCD = loadPairs(c + below, d + below);
    const upperLeft = v128.shuffle<i32>(upperAB, upperCD, 0, 2, 4, 6);
    const upperRight = v128.shuffle<i32>(upperAB, upperCD, 1, 3, 5, 7);
    const lowerLeft = v128.shuffle<i32>(lowerAB, lowerCD, 0, 2, 4, 6);
    const lowerRight = v128.shuffle<i32>(lowerAB, lowerCD, 1, 3, 5, 7);
    const redBlue = mix(
      i16x8.shr_u(mix(Bytes.redBlue(upperLeft), Bytes.redBlue(upperRight), rightward), 8),
      i16x8.shr_u(mix(Bytes.redBlue(lowerLeft), Bytes.redBlue(lowerRight), rightward), 8),
      downward,
    );
    const greenAlpha = mix(
      i16x8.shr_u(mix(Bytes.greenAlpha(upperLeft), Bytes.greenAlpha(upperRight), rightward), 8),
      i16x8.shr_u(mix(Bytes.greenAlpha(lowerLeft), Bytes.greenAlpha(lowerRight), rightward), 8),
      downward,
    );
    v128.store(shaded + (i << 2), v128.or(i16x8.shr_u(redBlue, 8), v128.and(greenAlpha, i16x8.splat(-256))));
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}
