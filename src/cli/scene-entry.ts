// The entry exact-canvas/scene: what `render` does with a scene, for programs that bring their own queue or server.
import { Options } from "../api/options.ts";
import { chooseFormat } from "./formats.ts";
import { prepareRendering } from "./render-image.ts";

/** The command's options of the same names. */
export interface SceneOptions {
  /** As for `--format`. Default: "png". */
  format?: string;
  /** From 0 to 1. */
  quality?: number;
  /** A CSS colour to put under the drawing. */
  matte?: string;
  scale?: number;
  gammaCorrect?: boolean;
  precision?: "default" | "reference";
  /** Each is `file` or `Family=file`. */
  fonts?: string[];
  systemFonts?: boolean;
}

/**
 * Loads the scene at `path`, with the web classes as globals, and resolves to a function from a row to its encoded
 * image. The scene runs on the calling thread, with no time limit.
 */
export async function openScene(
  path: string,
  options: SceneOptions = {},
): Promise<(data?: unknown) => Promise<Uint8Array>> {
  const { format = "png", scale, gammaCorrect = false, fonts = [], systemFonts = true, ...rest } = options;
  if (scale !== undefined && !(scale > 0 && Number.isFinite(scale)))
    throw new RangeError(`scale must be a number above 0, not ${scale}`);
  const known = new Options(rest, "openScene");
  known.allow("quality", "matte", "precision");
  known.finish();
  const type = chooseFormat(path, format);
  return prepareRendering({
    ...rest,
    scene: path,
    type,
    scale,
    gammaCorrect,
    fonts,
    usesSystemFonts: systemFonts,
    logsToStderr: false,
  });
}
