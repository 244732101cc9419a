import { Floats, formatOf } from "../pixels/formats";
import { scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { blendRun } from "./blend";
import { RUN_PIXELS } from "./run";
import { Shader, shade, shading } from "./shader";
import { target } from "./target";

const coverages = memory.data(RUN_PIXELS * 4, 64);
/** For each group of the run that is not wholly covered, its index. */
const partialGroups = memory.data(RUN_PIXELS, 64);
const covered = memory.data(RUN_PIXELS * 16, 64);

/** The stretch of a row that waits to be shaded. */
@unmanaged
class Run {
  partialCount: i32;
  start: i32;
  end: i32;
  y: i32;
}

const run = staticRecord<Run>();

/** The painter for any paint and operator. It gathers adjoining coverage into runs, to shade and blend. */
@unmanaged
export class Shaded<Format> {
  // @inline
  beginRow(y: i32): void {
    run.y = y;
  }

  // @inline
  group(x: i32, coverage: v128): void {
    if (x !== run.end || x - run.start === RUN_PIXELS) this.startRun(x);
    store<i32>(partialGroups + (run.partialCount << 2), (x - run.start) >> 2);
    v128.store(coverages + (run.partialCount++ << 4), scale(Floats.settle(coverage), shading.alpha));
    run.end = x + 4;
  }

  span(from: i32, to: i32, coverage: f32): void {
    if (coverage * shading.alpha < 1) {
      for (let x = from; x < to; x += 4) this.group(x, f32x4.splat(coverage));
      return;
    }
    if (from !== run.end) this.startRun(from);
    while (to - run.start > RUN_PIXELS) {
      run.end = run.start + RUN_PIXELS;
      this.startRun(run.end);
    }
    run.end = to;
  }

  // @inline
  endRow(): void {
    this.startRun(0);
  }

  private startRun(x: i32): void {
    if (run.end > run.start) paintRun<Format>();
    run.start = x;
    run.end = x;
    run.partialCount = 0;
  }
}

/** Blends whole groups straight from the shader, which may be handing out the image itself, and the rest from a copy. */
// @inline
function paintRun<Format>(): void {
  const format = formatOf<Format>();
  const groupShift = format.shift + 2;
  const source = shade<Format>(run.start, run.y, run.end - run.start);
  const destination = target.row(run.y) + (run.start << format.shift);
  const isUniform = shading.shader === Shader.Solid;
  let done: usize = 0;
  for (let i = 0; i < run.partialCount; ) {
    const from: usize = load<i32>(partialGroups + (i << 2)) << groupShift;
    if (from > done) blendRun<Format>(source + done, isUniform, destination + done, from - done);
    done = from;
    do {
      format.scaleGroup(source + done, covered + done, v128.load(coverages + (i++ << 4)));
      done += 1 << groupShift;
    } while (i < run.partialCount && usize(load<i32>(partialGroups + (i << 2)) << groupShift) === done);
    blendRun<Format>(covered + from, false, destination + from, done - from);
  }
  const end: usize = (run.end - run.start) << format.shift;
  if (end > done) blendRun<Format>(source + done, isUniform, destination + done, end - done);
}
