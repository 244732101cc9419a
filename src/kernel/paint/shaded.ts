import { Floats, formatOf } from "../pixels/formats";
import { scale } from "../pixels/vector";
import { blendRun } from "./blend";
import { RUN_PIXELS } from "./run";
import { shade, shaderAlpha } from "./shader";
import { target } from "./target";

const GROUPS = RUN_PIXELS / 4;

const coverages = memory.data(RUN_PIXELS * 4, 64);
/** For each group of the run that is not wholly covered, its index. */
const partialGroups = memory.data(GROUPS * 4, 64);
const covered = memory.data(RUN_PIXELS * 16, 64);
let partialCount = 0;
let runStart = 0;
let runEnd = 0;
let runY = 0;

/** The painter for any paint and operator. It gathers adjoining coverage into runs, to shade and blend. */
@unmanaged
export class Shaded<Format> {
  // @inline
  beginRow(y: i32): void {
    runY = y;
  }

  // @inline
  group(x: i32, coverage: v128): void {
    if (x !== runEnd || x - runStart === RUN_PIXELS) this.startRun(x);
    store<i32>(partialGroups + (partialCount << 2), (x - runStart) >> 2);
    v128.store(coverages + (partialCount++ << 4), scale(Floats.settle(coverage), shaderAlpha));
    runEnd = x + 4;
  }

  span(from: i32, to: i32, coverage: f32): void {
    if (coverage * shaderAlpha < 1) {
      for (let x = from; x < to; x += 4) this.group(x, f32x4.splat(coverage));
      return;
    }
    if (from !== runEnd) this.startRun(from);
    while (to - runStart > RUN_PIXELS) {
      runEnd = runStart + RUN_PIXELS;
      this.startRun(runEnd);
    }
    runEnd = to;
  }

  // @inline
  endRow(): void {
    this.startRun(0);
  }

  private startRun(x: i32): void {
    if (runEnd > runStart) paintRun<Format>();
    runStart = x;
    runEnd = x;
    partialCount = 0;
  }
}

// @inline
function paintRun<Format>(): void {
  const format = formatOf<Format>();
  const bytes: usize = (runEnd - runStart) << format.shift;
  let source = shade<Format>(runStart, runY, runEnd - runStart);
  if (partialCount > 0) {
    // The source may be a solid colour that is used again, or the image itself.
    for (let at: usize = 0; at < bytes; at += 16) v128.store(covered + at, v128.load(source + at, 0, 4));
    source = covered;
    for (let i = 0; i < partialCount; i++) {
      const group = covered + (load<i32>(partialGroups + (i << 2)) << (format.shift + 2));
      format.scaleGroup(group, group, v128.load(coverages + (i << 4)));
    }
  }
  blendRun<Format>(source, target.row(runY) + (runStart << format.shift), bytes);
}
