// The entry point of the page in which Chromium draws.
import type { Context } from "../calls/context.ts";
import { describeCall } from "../calls/describe.ts";
import { observe } from "../calls/observe.ts";
import { stopAt } from "../calls/stops.ts";
import { type DrawRequest, type DrawResponse, PAGE_GLOBAL, pack, unpack } from "../protocol.ts";
import { playRecording } from "../recording/play.ts";
import { spellOutCurrentColor } from "./filters.ts";
import { forgetFonts, shareFonts } from "./fonts.ts";
import { completeLibrary, teachLoadingFiles } from "./library.ts";
import { emulateGammaCorrect } from "./linear-light.ts";
import { require } from "./require.ts";
import { abandonTwins, giveCanvasesTwins, readWithTwin, startScene } from "./twin.ts";

async function draw({ width, height, contextOptions, source, stops }: DrawRequest): Promise<DrawResponse> {
  startScene();
  forgetFonts();
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", contextOptions) as CanvasRenderingContext2D;
  const { shots, calls }: DrawResponse = { shots: [], calls: [] };
  const takeShot = (): void => {
    const [picture, supersampled] = readWithTwin(context);
    shots.push({ picture: pack(picture), supersampled: supersampled && pack(supersampled) });
    if (shots.length === stops?.length) abandonTwins();
  };
  let afterCall = stopAt(stops ?? [], takeShot);

  if ("recording" in source) {
    const images = source.images.map((image) => (image ? unpack(image) : undefined));
    playRecording(source.recording, context as Context, { scale: 1, images, afterCall });
  } else {
    if (stops) {
      observe(context as Context, {
        prepare: (call) => () => {
          calls.push(describeCall(call));
          afterCall(call[0]);
        },
        resized() {
          startScene();
          shots.length = calls.length = 0;
          afterCall = stopAt(stops, takeShot);
        },
        failed: reportError,
      });
    }
    completeLibrary(source.libraryNames);
    const { default: exported } = await import(source.moduleUrl);
    await (exported.default ?? exported)(context, source.data);
  }
  // A scene that made fewer calls here than in Node is compared as it ended.
  while (shots.length < (stops?.length ?? 1)) takeShot();
  return { shots, calls };
}

shareFonts();
spellOutCurrentColor();
emulateGammaCorrect();
giveCanvasesTwins();
teachLoadingFiles();
Object.assign(globalThis, { [PAGE_GLOBAL]: { draw, require } });
