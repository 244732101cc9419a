// Whole draws of small text in one colour, from runs that JavaScript has listed beforehand.

import { Join, MAX_GLYPH_STORE_BYTES } from "./abi";
import { glyphStoreBytes, paintGlyphs, placeGlyphs, setStrike } from "./glyphs/masks";
import { outlineBounds } from "./outline/polygon";
import { at, findBoxes, part, resumePlainRun, run, useClip } from "./plain";
import { staticRecord } from "./record";
import { Scratch } from "./scratch";

/** For each run, the indices of the numbers where its glyphs start and end, or zeros. Then come the glyphs. */
const runs = staticRecord<Scratch>();

export function reserveRuns(bytes: usize): usize {
  return runs.reserve(bytes);
}

/** The run's origin is at (x, y) of the device. A width of 0 fills. Returns false if the draw is left to JavaScript. */
export function drawText(index: i32, transform: usize, x: f64, y: f64, width: f64, join: Join, miterLimit: f64): bool {
  const start = i32(at(runs.start, 2 * index));
  if (start === 0 || glyphStoreBytes() > usize(MAX_GLYPH_STORE_BYTES)) return false;
  setStrike(at(transform, 0), at(transform, 1), at(transform, 2), at(transform, 3), width, join, miterLimit);
  placeGlyphs(runs.start + (start << 3), (i32(at(runs.start, 2 * index + 1)) - start) / 3, x, y);
  resumePlainRun();
  if (!findBoxes(v128.load(outlineBounds), v128.load(outlineBounds, 16))) return true;
  if (!useClip()) return false;
  if (run.hasColor) paintGlyphs(0, 0, part.left, part.top, part.right, part.bottom);
  return true;
}
