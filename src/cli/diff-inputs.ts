// Finds the scenes and recordings that `diff` was given, and draws each with exact-canvas.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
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
import { messageOf } from "./command.ts";
import { builtFile } from "./installation.ts";
import { describeThrown, loadScene, toScene } from "./scene.ts";
import { prepareSceneEnvironment } from "./scene-environment.ts";
import { fileError } from "./write-whole.ts";

export interface InputSettings {
  readonly gammaCorrect: boolean;
  readonly precision: ContextOptions["precision"];
  /** The other renderer is to replay what a scene does here, and not run it. */
  readonly replay: boolean;
  readonly data: unknown;
  /** In seconds. */
  readonly timeout: number;
}

/** A scene or a recording that is to be compared. */
export interface Listed {
  /** What the results call it. */
  readonly name: string;
  readonly path: string;
  /** For a scene of the suite, its key in the module at `path`. */
  readonly member?: string | undefined;
  /** Its place in the folder that was named, with slashes and no extension. Files about it are called so. */
  readonly stem: string;
}

export interface Input {
  readonly subject: Subject;
  readonly tolerance?: Tolerance | undefined;
}

const MODULE = /(?<!\.test|\.spec|\.config)\.[cm]?js$/;
const isRecording = (path: string): boolean => /\.json$/i.test(path);

function readInput(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(`Cannot read ${path}`, error);
  }
}

/** Reads a file that an option names, and says which file it was if that fails. */
export function readAs<Content>(path: string, parse: (bytes: Buffer) => Content): Content {
  const bytes = readInput(path);
  try {
    return parse(bytes);
  } catch (cause) {
    throw new Error(`${path}: ${messageOf(cause)}`, { cause });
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
export async function findInputs(paths: readonly string[]): Promise<Listed[]> {
  const inputs = new Map<string, Listed>();
  for (const path of paths) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new Error(`${path} does not exist`);
    const found = stats.isDirectory() ? await searchFolder(path) : [path];
    if (found.length === 0) throw new Error(`The folder ${path} has no scenes or recordings`);
    for (const file of found) {
      const stem = (relative(path, file) || basename(file)).replace(/\.\w+$/, "").replaceAll(sep, "/");
      inputs.set(resolve(file), { name: file, path: file, stem });
    }
  }
  return [...inputs.values()];
}

/** The package's own conformance scenes. */
export async function listSuite(): Promise<Listed[]> {
  const path = builtFile("suite.mjs");
  return Object.keys(Object((await exportsOf(path)).default)).map((name) => ({ name, path, member: name, stem: name }));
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

async function openScene({ name, path, member }: Listed, settings: InputSettings): Promise<Input> {
  const { replay, data, timeout } = settings;
  const ofSuite = member === undefined ? undefined : Object((await exportsOf(path))[member]);
  const scene = ofSuite ? toScene(ofSuite, name, path) : await loadScene(path);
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
  const module = replay
    ? undefined
    : { file, moduleUrl: moduleUrl(file), member, libraryNames: Object.keys(library), data };
  const tolerance = toTolerance((ofSuite ?? (await exportsOf(path))).tolerance);
  return { subject: await drawScene({ width, height, contextOptions, module, draw: drawInTime }), tolerance };
}

export async function openInput(listed: Listed, settings: InputSettings): Promise<Input> {
  if (!isRecording(listed.path)) return openScene(listed, settings);
  const { recording, images } = openRecording(readInput(listed.path).toString());
  const contextOptions = { ...recording.contextOptions, ...askedOptions(settings) };
  return { subject: drawRecording({ recording: { ...recording, contextOptions }, images }) };
}
