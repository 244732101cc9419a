// Finds the scenes and recordings that `diff` was given, and draws each with exact-canvas.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import type { ContextOptions } from "../diff/calls/context.ts";
import { drawRecording, drawScene, type Subject } from "../diff/check/subject.ts";
import { withDeadline } from "../diff/deadline.ts";
import { moduleUrl } from "../diff/driver/modules.ts";
import { FORMAT } from "../diff/recording/format.ts";
import { openRecording } from "../diff/recording/validate.ts";
import type { Tolerance } from "../diff/report/outcome.ts";
import * as library from "../index.ts";
import { describeThrown, loadScene } from "./scene.ts";
import { prepareSceneEnvironment } from "./scene-environment.ts";
import { fileError } from "./write-whole.ts";

export interface InputSettings {
  readonly gammaCorrect: boolean;
  readonly precision: ContextOptions["precision"];
  /** Chromium is to replay what a scene does here, and not run it. */
  readonly replay: boolean;
  readonly data: unknown;
  /** In seconds. */
  readonly timeout: number;
}

export interface Input {
  readonly subject: Subject;
  readonly tolerance?: Tolerance | undefined;
}

const MODULE = /(?<!\.test|\.spec|\.config)\.[cm]?js$/;
const isRecording = (path: string): boolean => /\.json$/i.test(path);

export function readInput(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(`Cannot read ${path}`, error);
  }
}

/** A CommonJS module's exports arrive as its default. */
async function exportsOf(path: string): Promise<Record<string, unknown>> {
  const file = resolve(path);
  prepareSceneEnvironment(file);
  const namespace = await import(pathToFileURL(file).href);
  return { ...namespace.default, ...namespace };
}

/** Beside its scenes, a folder may hold the modules and data they use. One that fails to load is reported. */
async function isForComparing(path: string): Promise<boolean> {
  if (isRecording(path)) return readInput(path).includes(`"${FORMAT}"`);
  // Importing a module runs it, so one that cannot be a scene is left alone.
  if (!MODULE.test(path) || !/\b(width|height)\b|\bexport\s*\*/.test(readInput(path).toString())) return false;
  return exportsOf(path).then(
    (exported) => "default" in exported && ("width" in exported || "height" in exported),
    () => true,
  );
}

async function searchFolder(folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) found.push(...(await searchFolder(path)));
    else if (await isForComparing(path)) found.push(path);
  }
  return found;
}

/** The files named, and the scenes and recordings in the folders named, each once. */
export async function findInputs(paths: readonly string[]): Promise<string[]> {
  const inputs = new Map<string, string>();
  for (const path of paths) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new Error(`${path} does not exist`);
    const found = stats.isDirectory() ? await searchFolder(path) : [path];
    if (found.length === 0) throw new Error(`The folder ${path} has no scenes or recordings`);
    for (const file of found) inputs.set(resolve(file), file);
  }
  return [...inputs.values()];
}

function toTolerance(value: unknown): Tolerance | undefined {
  if (value === undefined) return undefined;
  const { levels, reason } = Object(value);
  if (typeof levels === "number" && typeof reason === "string" && reason !== "") return { levels, reason };
  throw new Error('A scene\'s "tolerance" must be { levels, reason }: a number, and why it is needed');
}

const askedOptions = ({ gammaCorrect, precision }: InputSettings): ContextOptions => ({
  ...(gammaCorrect && { gammaCorrect }),
  ...(precision && { precision }),
});

async function openScene(path: string, settings: InputSettings): Promise<Input> {
  const { replay, data, timeout } = settings;
  const scene = await loadScene(path);
  const { file, width, height, draw } = scene;
  const contextOptions: ContextOptions = { ...scene.contextOptions, ...askedOptions(settings) };
  const drawInTime = async (context: object): Promise<void> => {
    // A timer cannot stop a loop that never yields.
    const limits = { timeout: Math.ceil(1000 * timeout), breakOnSigint: true };
    const start = (): unknown => draw(context, structuredClone(data));
    try {
      await withDeadline(runInNewContext("start()", { start }, limits), timeout);
    } catch (thrown) {
      if (Object(thrown).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") process.emit("SIGINT");
      throw new Error(`The scene failed in exact-canvas: ${describeThrown(thrown)}`, { cause: thrown });
    }
  };
  const module = replay ? undefined : { moduleUrl: moduleUrl(file), libraryNames: Object.keys(library), data };
  const tolerance = toTolerance((await exportsOf(path)).tolerance);
  return { subject: await drawScene({ width, height, contextOptions, module, draw: drawInTime }), tolerance };
}

export async function openInput(path: string, settings: InputSettings): Promise<Input> {
  if (!isRecording(path)) return openScene(path, settings);
  const { recording, images } = openRecording(readInput(path).toString());
  const contextOptions = { ...recording.contextOptions, ...askedOptions(settings) };
  return { subject: drawRecording({ recording: { ...recording, contextOptions }, images }) };
}
