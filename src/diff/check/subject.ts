// Draws a scene or a recording with exact-canvas, and keeps what is needed to explain a difference later.
import { createCanvas } from "../../node/canvas.ts";
import { once } from "../../support/once.ts";
import { type Context, type ContextOptions, readPicture } from "../calls/context.ts";
import { describeCall } from "../calls/describe.ts";
import { observe } from "../calls/observe.ts";
import { pictureChanges } from "../calls/signatures.ts";
import { placeIn } from "../driver/place.ts";
import type { Picture } from "../picture.ts";
import type { ModuleSource } from "../protocol.ts";
import { record } from "../recording/record.ts";
import { replayOpen } from "../recording/replay.ts";
import { type OpenRecording, openRecording } from "../recording/validate.ts";

export interface CanvasSetup {
  readonly width: number;
  readonly height: number;
  readonly contextOptions: ContextOptions;
}

export interface Scene extends CanvasSetup {
  /** For the other renderer to run. Without it, that replays what the scene did here. */
  readonly module?: ModuleSource | undefined;
  readonly draw: (context: object) => unknown;
}

/** Something that exact-canvas has drawn. */
export interface Subject extends CanvasSetup {
  readonly picture: Picture;
  /** Throws if the scene could not be recorded. */
  recording(): OpenRecording;
  /** The module that the other renderer is to run. Without one, it replays the recording. */
  readonly module?: ModuleSource | undefined;
  /** What a scene did, in words, and where in its source each drawing call was made. */
  readonly trace?: { readonly calls: readonly string[]; placeOf(drawing: number): string | undefined };
}

/** Stacks take memory, so later calls go without. */
const MAX_PLACES = 20_000;

export const newContext = ({ width, height, contextOptions }: CanvasSetup): Context =>
  createCanvas(width, height).getContext("2d", contextOptions) as Context;

function trace(context: Context): NonNullable<Subject["trace"]> {
  const [calls, stacks]: [string[], Error[]] = [[], []];
  let changesPicture = pictureChanges();
  observe(context, {
    prepare: (call) => () => {
      calls.push(describeCall(call));
      if (changesPicture(call[0]) && stacks.length < MAX_PLACES) stacks.push(new Error());
    },
    resized() {
      calls.length = stacks.length = 0;
      changesPicture = pictureChanges();
    },
    // The recorder meets the same failure, and reports it.
    failed() {},
  });
  return { calls, placeOf: (drawing) => stacks[drawing] && placeIn(stacks[drawing]) };
}

export async function drawScene(scene: Scene): Promise<Subject> {
  const context = newContext(scene);
  const recorder = record(context);
  const traced = trace(context);
  await scene.draw(context);
  return {
    ...scene,
    picture: readPicture(context),
    recording: once(() => openRecording(recorder.stop())),
    trace: traced,
  };
}

export function drawRecording(open: OpenRecording): Subject {
  const { width, height, contextOptions } = open.recording;
  const context = newContext(open.recording);
  replayOpen(open, context);
  return { width, height, contextOptions, picture: readPicture(context), recording: () => open };
}
