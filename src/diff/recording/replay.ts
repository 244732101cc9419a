import { type AnyCanvas, type AnyContext, type Context, toContext } from "../calls/context.ts";
import type { Recording } from "./format.ts";
import { drawScaled, isOwnContext, makeOwnPath } from "./own-objects.ts";
import { type PlayOptions, playRecording } from "./play.ts";
import { type OpenRecording, openRecording } from "./validate.ts";

export interface ReplayOptions {
  /** How many times larger to draw, shadows, filters and pixels included. The default is 1. */
  scale?: number;
}

export function replayOpen(
  { recording, images }: OpenRecording,
  context: Context,
  { scale = 1, afterCall }: ReplayOptions & Pick<PlayOptions, "afterCall"> = {},
): void {
  const makePath = isOwnContext(context) ? makeOwnPath : undefined;
  const playAt = (scale: number): void => playRecording(recording, context, { scale, images, makePath, afterCall });
  if (scale === 1 || !drawScaled(context, scale, () => playAt(1))) playAt(scale);
}

/**
 * Draws a recording, or its JSON, with a 2D context of any library. The recording is checked in full before anything
 * is drawn. The context keeps its state, but not its current path.
 */
export function replay(
  recording: Recording | string,
  context: AnyContext | AnyCanvas,
  { scale = 1 }: ReplayOptions = {},
): void {
  if (!(Number.isFinite(scale) && scale > 0)) throw new RangeError(`The scale must be a number above 0, not ${scale}`);
  replayOpen(openRecording(recording), toContext(context, "replay()"), { scale });
}
