// The entry exact-canvas/scene: what `render` does with a scene, for programs that bring their own queue or server.
import { Options } from "../api/options.ts";
import { once } from "../support/once.ts";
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
  /** The most seconds for one image. With it, the scene runs in a thread of its own. */
  timeout?: number;
}

/** Gives a row's encoded image. */
export interface SceneRenderer {
  (data?: unknown): Promise<Uint8Array>;
  /** Ends the scene's own thread, if it has one. */
  close(): Promise<void>;
}

/** The command's options of the same names. */
export interface ReadRowsOptions {
  encoding?: string;
  delimiter?: string;
  headerLine?: number;
  /** Columns that a table must have. The first line that names them is its header. */
  fields?: readonly string[];
}

/** A row, or what is wrong with it, and the line on which it begins. */
export type DataRow = { line: number; data: Record<string, unknown> } | { line: number; fault: string };

const batchTools = once(() => require("./scene-batch.ts") as typeof import("./scene-batch.ts"));

/** Reads a file of CSV, TSV or JSON as `--data` does, or standard input for "-". */
export function readRows(path: string, options: ReadRowsOptions = {}): AsyncGenerator<DataRow> {
  return batchTools().readRows(path, options);
}

/**
 * Loads the scene at `path`, with the web classes as globals, and resolves to a function from a row to its encoded
 * image. Without a `timeout`, the scene runs on the calling thread.
 */
export async function openScene(path: string, options: SceneOptions = {}): Promise<SceneRenderer> {
  const { format = "png", scale, gammaCorrect = false, fonts = [], systemFonts = true, timeout, ...rest } = options;
  if (scale !== undefined && !(scale > 0 && Number.isFinite(scale)))
    throw new RangeError(`scale must be a number above 0, not ${scale}`);
  const known = new Options(rest, "openScene");
  known.allow("quality", "matte", "precision");
  known.finish();
  const type = chooseFormat(path, format);
  const settings = {
    ...rest,
    scene: path,
    type,
    scale,
    gammaCorrect,
    fonts,
    usesSystemFonts: systemFonts,
    logsToStderr: false,
  };
  if (timeout !== undefined) return batchTools().openInThread(settings, timeout);
  return Object.assign(await prepareRendering(settings), { close: async () => {} }) as SceneRenderer;
}
