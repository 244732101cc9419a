// With only a finished picture to compare with, the call at fault has to be inferred.
import { pictureSpace } from "../calls/context.ts";
import { pictureChanges } from "../calls/signatures.ts";
import type { Comparison } from "../compare.ts";
import type { Bounds } from "../picture.ts";
import { replayOpen } from "../recording/replay.ts";
import type { OpenRecording } from "../recording/validate.ts";
import { newContext } from "./subject.ts";

/** A shape that is out of place leaves wrong pixels beside it, as well as under it. */
const REACH = 2;
const MARGIN = 24;
/** A call that paints all of the watched region is cleared unless this share of it is wrong. */
const BACKDROP_SHARE = 0.1;
/** Over all calls together. */
const MAX_PIXELS_READ = 2 ** 29;

function regionToWatch({ bounds, worst, width, height }: Comparison, drawings: number): Bounds {
  const box = bounds as Bounds;
  const half = Math.floor(Math.sqrt(MAX_PIXELS_READ / drawings) / 2);
  const span = (start: number, size: number, centre: number, limit: number): [number, number] => {
    const from = Math.max(start - MARGIN, centre - half, 0);
    return [from, Math.min(start + size + MARGIN, centre + half + 1, limit) - from];
  };
  const [x, across] = span(box.x, box.width, worst?.x ?? 0, width);
  const [y, down] = span(box.y, box.height, worst?.y ?? 0, height);
  return { x, y, width: across, height: down };
}

/**
 * The drawing call, counted from 0, whose footprint best fits the differing pixels: it reaches most of them, and little
 * else. There is none when only a backdrop reaches them, as when a call is missing.
 */
export function findLikelyCall(open: OpenRecording, drawings: number, comparison: Comparison): number | undefined {
  const { x, y, width, height } = regionToWatch(comparison, drawings);
  const isWrong = Uint8Array.from({ length: width * height }, (_, i) =>
    Math.sign(comparison.excess[(y + Math.floor(i / width)) * comparison.width + x + (i % width)]),
  );
  const context = newContext(open.recording);
  const read = (): Uint32Array =>
    new Uint32Array(context.getImageData(x, y, width, height, { colorSpace: pictureSpace(context) }).data.buffer);
  const reachedBy = new Int32Array(isWrong.length).fill(-1);
  const changesPicture = pictureChanges();
  let before = read();
  let [drawing, best, bestFit]: [number, number | undefined, number] = [0, undefined, 0];

  const afterCall = (name: string): void => {
    if (!changesPicture(name)) return;
    const after = read();
    let [reached, explained] = [0, 0];
    for (let pixel = 0; pixel < after.length; pixel++) {
      if (after[pixel] === before[pixel]) continue;
      const [column, row] = [pixel % width, Math.floor(pixel / width)];
      for (let j = Math.max(row - REACH, 0); j <= Math.min(row + REACH, height - 1); j++) {
        for (let i = Math.max(column - REACH, 0); i <= Math.min(column + REACH, width - 1); i++) {
          if (reachedBy[j * width + i] === drawing) continue;
          reachedBy[j * width + i] = drawing;
          reached++;
          explained += isWrong[j * width + i];
        }
      }
    }
    // Explaining more counts for more than fitting closely.
    const isBackdrop = reached === after.length && explained < BACKDROP_SHARE * reached;
    const fit = isBackdrop ? 0 : explained ** 3 / reached;
    if (fit > bestFit) [best, bestFit] = [drawing, fit];
    before = after;
    drawing++;
  };
  replayOpen(open, context, { afterCall });
  return best;
}
