import { Coverage } from "../pixels/formats";
import { Raster } from "../pixels/raster";

/** Stored coverage: a glyph or a shadow. */
@unmanaged
export class MaskSource extends Raster {
  cover<Painter>(left: i32, top: i32, right: i32, bottom: i32): void {
    const painter = changetype<Painter>(0);
    const last = left + ((right - left - 1) & ~3);
    const lastLanes = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(right - last));
    for (let y = top; y < bottom; y++) {
      const row = this.row(y);
      painter.beginRow(y);
      for (let x = left; x < last; x += 4) painter.group(x, Coverage.load(row + (x << 1)));
      painter.group(last, v128.and(Coverage.load(row + (last << 1)), lastLanes));
      painter.endRow();
    }
  }
}
