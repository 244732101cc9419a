// The public names of exact-canvas/diff.
import "../node/platform.ts";
import { type CompareOptions, type Comparison, comparePictures } from "./compare.ts";
import { paintHeatMap } from "./heat-map.ts";
import { toPng } from "./png.ts";
import { type PictureSource, toPicture } from "./source.ts";

export type { AnyCanvas, AnyContext, ContextOptions } from "./calls/context.ts";
export type { CompareOptions, Comparison } from "./compare.ts";
export type { Bounds, Picture } from "./picture.ts";
export type { RecordedCall, Recording } from "./recording/format.ts";
export { type Recorder, record } from "./recording/record.ts";
export { type ReplayOptions, replay } from "./recording/replay.ts";
export { RecordingError } from "./recording/validate.ts";
export type { PictureSource } from "./source.ts";

/** Says whether two pictures show the same thing. Unless it is `strict`, rounding and antialiasing are allowed for. */
export function compare(actual: PictureSource, expected: PictureSource, options?: CompareOptions): Comparison {
  return comparePictures(toPicture(actual), toPicture(expected), options);
}

/** A PNG file of where two pictures differ: real differences from red to yellow, and allowed noise in blue. */
export function heatMap(actual: PictureSource, expected: PictureSource, options?: CompareOptions): Uint8Array {
  const [ours, theirs] = [toPicture(actual), toPicture(expected)];
  return toPng(paintHeatMap(ours, theirs, comparePictures(ours, theirs, options)));
}
