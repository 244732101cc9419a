// Carries out a request in a browser's page or in another renderer's process.
import type { Context } from "./calls/context.ts";
import { describeCall } from "./calls/describe.ts";
import { observe } from "./calls/observe.ts";
import { stopAt } from "./calls/stops.ts";
import { type DrawRequest, type DrawResponse, type ModuleSource, pack, type Shot, unpack } from "./protocol.ts";
import { type PlayOptions, playRecording } from "./recording/play.ts";

/** What differs from one renderer to the next. */
export interface Stage extends Pick<PlayOptions, "newContext"> {
  /** A new one, of the size that was asked for. */
  readonly context: Context;
  /** `isLast` says that no more stops will be read. */
  shoot(isLast: boolean): Shot;
  importScene(source: ModuleSource): Promise<Record<string, unknown>>;
  /** The scene has resized its canvas, and so begun again. */
  restarted?(): void;
}

export async function drawRequest({ source, stops }: DrawRequest, stage: Stage): Promise<DrawResponse> {
  const { context, newContext } = stage;
  const { shots, calls }: DrawResponse = { shots: [], calls: [] };
  const takeShot = (): void => {
    const { picture, supersampled } = stage.shoot(shots.length + 1 === stops?.length);
    shots.push({ picture: pack(picture), supersampled: supersampled && pack(supersampled) });
  };
  let afterCall = stopAt(stops ?? [], takeShot);

  if ("recording" in source) {
    const images = source.images.map((image) => (image ? unpack(image) : undefined));
    playRecording(source.recording, context, { scale: 1, images, afterCall, newContext });
  } else {
    const failures: unknown[] = [];
    if (stops) {
      observe(context, {
        prepare: (call) => () => {
          calls.push(describeCall(call));
          afterCall(call[0]);
        },
        resized() {
          stage.restarted?.();
          shots.length = calls.length = 0;
          afterCall = stopAt(stops, takeShot);
        },
        failed: (error) => failures.push(error),
      });
    }
    const { default: exported } = await stage.importScene(source);
    const scene = source.member === undefined ? exported : Object(exported)[source.member];
    await (scene.default ?? scene)(context, source.data);
    if (failures.length > 0) throw failures[0];
  }
  // A scene that made fewer calls here than in exact-canvas is compared as it ended.
  while (shots.length < (stops?.length ?? 1)) takeShot();
  return { shots, calls };
}

/** What a request comes to, as JSON. A string crosses between processes much faster than objects do. */
export const answerOf = (
  drawing: Promise<DrawResponse>,
  describe: (thrown: unknown) => string = String,
): Promise<string> => drawing.then(JSON.stringify, (error) => JSON.stringify({ error: describe(error) }));
