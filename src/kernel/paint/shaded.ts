import { Floats, formatOf } from "../pixels/formats";
import { scale } from "../pixels/vector";
import { blendRun } from "./blend";
import { RUN_PIXELS } from "./run";
import { Shader, shade, shader, shaderAlpha } from "./shader";
import { target } from "./target";

const coverages = memory.data(RUN_PIXELS * 4, 64);
/** For each group of the run that is not wholly covered, its index. */
const partialGroups = memory.data(RUN_PIXELS, 64);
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

/** Blends whole groups straight from the shader, which may be handing out the image itself, and the rest from a copy. */
// @inline
function paintRun<Format>(): void {
  const format = formatOf<Format>();
  const groupShift = format.shift + 2;
  const source = shade<Format>(runStart, runY, runEnd - runStart);
  const destination = target.row(runY) + (runStart << format.shift);
  const isUniform = shader === Shader.Solid;
  let done: usize = 0;
  for (let i = 0; i < partialCount; ) {
    const from: usize = load<i32>(partialGroups + (i << 2)) << groupShift;
    if (from > done) blendRun<Format>(source + done, isUniform, destination + done, from - done);
    done = from;
    do {
      format.scaleGroup(source + done, covered + done, v128.load(coverages + (i++ << 4)));
      done += 1 << groupShift;
    } while (i < partialCount && usize(load<i32>(partialGroups + (i << 2)) << groupShift) === done);
    blendRun<Format>(covered + from, false, destination + from, done - from);
  }
  const end: usize = (runEnd - runStart) << format.shift;
  if (end > done) blendRun<Format>(source + done, isUniform, destination + done, end - done);
}
