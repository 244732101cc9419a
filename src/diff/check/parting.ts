// Finds the first drawing call after which our picture and the other renderer's differ.

import { readPicture } from "../calls/context.ts";
import { stopAt } from "../calls/stops.ts";
import { comparePictures } from "../compare.ts";
import type { Drawing } from "../driver/reference.ts";
import { replayOpen } from "../recording/replay.ts";
import type { OpenRecording } from "../recording/validate.ts";
import { newContext } from "./subject.ts";

/** Up to this many drawing calls are each looked at, in one pass, while their pictures fit in the budget. */
const MAX_STOPS = 64;
const MIN_STOPS = 4;
const PIXELS_PER_PASS = 2 ** 23;

/** The last of the stops is always `last`. */
function spread(first: number, last: number, most: number): number[] {
  const count = Math.min(last - first + 1, most);
  return Array.from({ length: count }, (_, i) => first - 1 + Math.ceil(((i + 1) * (last - first + 1)) / count));
}

/**
 * Looks at evenly spread calls, and then again between the last that agreed and the first that did not. Plain bisection
 * would miss a difference that is painted over later. The result counts drawing calls from 0, and is none if the
 * pictures agree after all of ours.
 */
export async function findParting(
  open: OpenRecording,
  drawings: number,
  drawThere: (stops: number[]) => Promise<Drawing>,
  tolerance: number | undefined,
): Promise<number | undefined> {
  const { width, height } = open.recording;
  const most = Math.min(Math.max(Math.floor(PIXELS_PER_PASS / (width * height)), MIN_STOPS), MAX_STOPS);
  let [first, last] = [0, drawings - 1];
  while (first <= last) {
    const stops = spread(first, last, most);
    const { shots } = await drawThere(stops);
    const context = newContext(open.recording);
    let [agreeing, hasParted] = [0, false];
    const look = (): void => {
      if (hasParted) return;
      const { picture, supersampled } = shots[agreeing];
      hasParted = !comparePictures(readPicture(context), picture, { supersampled, tolerance }).agrees;
      if (!hasParted) agreeing++;
    };
    replayOpen(open, context, { afterCall: stopAt(stops, look) });
    if (!hasParted) return undefined;
    [first, last] = [agreeing > 0 ? stops[agreeing - 1] + 1 : first, stops[agreeing]];
    if (first === last) return first;
  }
  return undefined;
}
