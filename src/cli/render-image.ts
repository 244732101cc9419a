import { configureThreads } from "../threads/settings.ts";
import { setUpFonts } from "./fonts.ts";
import type { MediaType } from "./formats.ts";
import { createScaledCanvas } from "./scale.ts";
import { describeThrown, loadScene } from "./scene.ts";

export interface RenderSettings {
  scene: string;
  type: MediaType;
  /** From 0 to 1. */
  quality?: number;
  scale: number;
  gammaCorrect: boolean;
  /** Each is `file` or `Family=file`. */
  fonts: string[];
  usesSystemFonts: boolean;
  /** Keeps the scene's `console.log` out of an image that goes to standard output. */
  logsToStderr: boolean;
  /** How many threads the scene's own thread may start, to draw and encode beside it. */
  maxWorkers?: number;
}

/** Loads the fonts and the scene, and resolves to a function from a row's data to its encoded image. */
export async function prepareRendering(settings: RenderSettings): Promise<(data: unknown) => Promise<Uint8Array>> {
  const { type, quality, scale, gammaCorrect } = settings;
  configureThreads({ maxWorkers: settings.maxWorkers });
  setUpFonts(settings.fonts, settings.usesSystemFonts);
  const scene = await loadScene(settings.scene);
  const options = { ...scene.contextOptions, ...(gammaCorrect && { gammaCorrect }) };
  // A size past the limits, or an unknown option, should fail here, once.
  createScaledCanvas(scene, scale).getContext("2d", options);

  return async (data) => {
    const canvas = createScaledCanvas(scene, scale);
    const context = canvas.getContext("2d", options);
    try {
      await scene.draw(context, data);
    } catch (thrown) {
      throw new Error(describeThrown(thrown));
    }
    const file = canvas.toBuffer(type, { quality });
    // The next image then takes over the memory, which spares a copy and the garbage collector's time.
    canvas.width = 0;
    return file;
  };
}
