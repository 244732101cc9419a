import { floorToInt } from "../integers";
import { clampToUnit, scale } from "../pixels/vector";

/** An upright rectangle, whose coverage needs no cells: it is a share of the row times a share of the column. */
@unmanaged
export class RectangleSource {
  left: f64;
  top: f64;
  right: f64;
  bottom: f64;
  // As fields, because V8 would work locals out again in every row.
  private firstGroup: v128;
  private lastGroup: v128;

  cover<Painter>(left: i32, top: i32, right: i32, bottom: i32): void {
    const painter = changetype<Painter>(0);
    const from = max<f64>(this.left, left);
    const to = min<f64>(this.right, right);
    // Between a first and a last group, every column is whole.
    const wholeFrom = from > left ? left + 4 : left;
    const wholeTo = max(wholeFrom, left + ((floorToInt(to) - left) & ~3));
    this.firstGroup = columnShares(from - left, to - left);
    this.lastGroup = columnShares(from - wholeTo, to - wholeTo);
    for (let y = top; y < bottom; y++) {
      const share = y > top && y < bottom - 1 ? f32(1) : f32(min<f64>(this.bottom, y + 1) - max<f64>(this.top, y));
      painter.beginRow(y);
      if (wholeFrom > left) painter.group(left, scale(this.firstGroup, share));
      if (wholeTo > wholeFrom) painter.span(wholeFrom, wholeTo, share);
      if (wholeTo < right) painter.group(wholeTo, scale(this.lastGroup, share));
      painter.endRow();
    }
  }
}

/** How much of the pixels 0 to 3 lies between `from` and `to`. */
export function columnShares(from: f64, to: f64): v128 {
  const columns = f32x4(0, 1, 2, 3);
  const beforeTo = clampToUnit(f32x4.sub(f32x4.splat(f32(to)), columns));
  return f32x4.sub(beforeTo, clampToUnit(f32x4.sub(f32x4.splat(f32(from)), columns)));
}
