// Brings a component to the image's resolution. Doubling uses the triangle filter and the rounding
// of libjpeg, which browsers decode with; other ratios repeat samples, as it does.
import { Component, frame } from "./frame";

/** Four times the sample between two rows, a quarter of the way from `near` to `far`. */
// @inline
function blend(near: usize, far: usize): v128 {
  return i16x8.add(i16x8.mul(v128.load8x8_u(near), i16x8.splat(3)), v128.load8x8_u(far));
}

function blendRows(near: usize, far: usize, width: i32, bias: i16, to: usize): void {
  for (let x = 0; x < width; x += 8) {
    const levels = i16x8.shr_u(i16x8.add(blend(near + x, far + x), i16x8.splat(bias)), 2);
    v128.store64_lane(to + x, i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}

function blendAndDoubleRows(near: usize, far: usize, width: i32, to: usize, blended: usize): void {
  for (let x = 0; x < width; x += 8) v128.store(blended + x * 2, blend(near + x, far + x), 16);
  store<u16>(blended, load<u16>(blended, 16), 14);
  store<u16>(blended + width * 2, load<u16>(blended + width * 2, 14), 16);
  const isBothWays = frame.mostDown > 1;
  const leftBias = i16x8.splat(isBothWays ? 8 : 4);
  const rightBias = i16x8.splat(isBothWays ? 7 : 8);
  for (let at = 0; at < width * 2; at += 16) {
    const middle = i16x8.mul(v128.load(blended + at, 16), i16x8.splat(3));
    const left = i16x8.shr_u(i16x8.add(i16x8.add(middle, v128.load(blended + at, 14)), leftBias), 4);
    const right = i16x8.shr_u(i16x8.add(i16x8.add(middle, v128.load(blended + at, 18)), rightBias), 4);
    v128.store(to + at, v128.or(left, i16x8.shl(right, 8)));
  }
}

/** In a reduced picture, a component that is subsampled one way only comes out twice too fine the other way. */
function reducedRow(from: Component, y: i32, to: usize): usize {
  if (from.down * from.side > frame.mostDown * frame.side) {
    const upper = from.rowAt(2 * y);
    const lower = from.rowAt(2 * y + 1);
    for (let x = 0; x < frame.width; x += 16)
      v128.store(to + x, i8x16.avgr_u(v128.load(upper + x), v128.load(lower + x)));
    return to;
  }
  const row = from.rowAt(y);
  if (from.across * from.side === frame.mostAcross * frame.side) return row;
  for (let x = 0; x < frame.width; x += 8) {
    const means = i16x8.avgr_u(i16x8.extadd_pairwise_i8x16_u(v128.load(row + 2 * x)), i16x8.splat(0));
    v128.store64_lane(to + x, i8x16.narrow_i16x8_u(means, means), 0);
  }
  return to;
}

/** The address of the component's samples for row `y` of the image: its own, or `to`. */
export function upsampledRow(from: Component, y: i32, to: usize, spareRow: usize): usize {
  if (frame.side < 8) return reducedRow(from, y, to);
  const ownY = (y * from.down) / frame.mostDown;
  const near = from.rowAt(ownY);
  const isHalfHeight = from.down * 2 === frame.mostDown;
  const far = isHalfHeight ? from.rowAt(min(max(ownY + (y & 1 ? 1 : -1), 0), from.height - 1)) : near;
  if (from.across === frame.mostAcross) {
    if (!isHalfHeight) return near;
    blendRows(near, far, from.width, <i16>(1 + (y & 1)), to);
  } else if (from.across * 2 === frame.mostAcross && from.width > 2 && from.down * 2 >= frame.mostDown) {
    blendAndDoubleRows(near, far, from.width, to, spareRow);
  } else {
    for (let x = 0; x < frame.width; x++) store<u8>(to + x, load<u8>(near + (x * from.across) / frame.mostAcross));
  }
  return to;
}
