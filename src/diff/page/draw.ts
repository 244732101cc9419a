// The entry point of the page in which a browser draws.
import type { Context } from "../calls/context.ts";
import { answerOf, drawRequest } from "../draw-request.ts";
import { type DrawRequest, type DrawResponse, PAGE_GLOBAL } from "../protocol.ts";
import { spellOutCurrentColor } from "./filters.ts";
import { forgetFonts, shareFonts } from "./fonts.ts";
import { completeLibrary, teachLoadingFiles } from "./library.ts";
import { emulateGammaCorrect } from "./linear-light.ts";
import { require } from "./require.ts";
import { abandonTwins, giveCanvasesTwins, readWithTwin, startScene } from "./twin.ts";

async function draw(request: DrawRequest): Promise<DrawResponse> {
  startScene();
  forgetFonts();
  const { width, height, contextOptions } = request;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", contextOptions) as CanvasRenderingContext2D;
  return drawRequest(request, {
    context: context as Context,
    shoot(isLast) {
      const [picture, supersampled] = readWithTwin(context);
      if (isLast) abandonTwins();
      return { picture, supersampled };
    },
    importScene({ libraryNames, moduleUrl }) {
      completeLibrary(libraryNames);
      return import(moduleUrl);
    },
    restarted: startScene,
  });
}

shareFonts();
spellOutCurrentColor();
emulateGammaCorrect();
giveCanvasesTwins();
teachLoadingFiles();
Object.assign(globalThis, { [PAGE_GLOBAL]: { answer: (json: string) => answerOf(draw(JSON.parse(json))), require } });
