import { Coverage } from "../pixels/formats";
import { scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { clipMask } from "./target";

@unmanaged
class Clipping {
  row: usize;
}

const clipping = staticRecord<Clipping>();

// @inline
function isAllOnes(mask: usize): bool {
  return !v128.any_true(v128.not(v128.and(v128.load(mask), v128.load(mask, 16))));
}

/**
 * A painter that multiplies coverage by the clip mask. For operators that leave the target alone
 * under a transparent source, that is the same as interpolating the result.
 */
@unmanaged
export class Clipped<Painter> {
  // @inline
  beginRow(y: i32): void {
    clipping.row = clipMask.row(y);
    changetype<Painter>(0).beginRow(y);
  }

  // @inline
  group(x: i32, coverage: v128): void {
    changetype<Painter>(0).group(x, f32x4.mul(coverage, Coverage.load(clipping.row + (x << 1))));
  }

  span(from: i32, to: i32, coverage: f32): void {
    const painter = changetype<Painter>(0);
    for (let x = from; x < to; ) {
      const start = x;
      const mask = load<i64>(clipping.row + (x << 1));
      x += 4;
      if (mask === -1) {
        while (x + 16 <= to && isAllOnes(clipping.row + (x << 1))) x += 16;
        while (x < to && load<i64>(clipping.row + (x << 1)) === -1) x += 4;
        painter.span(start, x, coverage);
      } else if (mask !== 0) {
        painter.group(start, scale(Coverage.load(clipping.row + (start << 1)), coverage));
      }
    }
  }

  // @inline
  endRow(): void {
    changetype<Painter>(0).endRow();
  }
}
