import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect, types } from "node:util";
import type { CanvasRenderingContext2DSettings } from "../index.ts";
import { prepareSceneEnvironment } from "./scene-environment.ts";

export interface Scene {
  /** The absolute path of the module. */
  readonly file: string;
  readonly width: number;
  readonly height: number;
  /** What the module asks of `getContext`, such as `colorSpace`. */
  readonly contextOptions: CanvasRenderingContext2DSettings;
  /** The options of a PDF or an SVG file, for a row if it has a file of its own. */
  readonly documentOptions: (data?: unknown) => object;
  /** The module's default export, which may return a promise. */
  readonly draw: (context: object, data?: unknown) => unknown;
}

type Exports = Record<string, unknown>;

/** What a scene threw, in words, with the place in the user's code where the stack shows one. */
export function describeThrown(thrown: unknown): string {
  if (!(thrown instanceof Error || types.isNativeError(thrown))) {
    return typeof thrown === "string" ? thrown : inspect(thrown, { breakLength: Number.POSITIVE_INFINITY });
  }
  const places = String(thrown.stack).matchAll(/^ +at (?:async )?(?:.*? \()?(.+:\d+):\d+\)?$/gm);
  const place = Array.from(places, ([, text]) => (text.startsWith("file:") ? fileURLToPath(text) : text)).find(
    (text) => !/^node:|^wasm:|[\\/](node_modules|dist[\\/]node)[\\/]/.test(text),
  );
  return `${thrown.name}: ${thrown.message}${place ? ` (${place})` : ""}`;
}

async function importScene(path: string, file: string): Promise<Exports> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new Error(`The scene ${path} does not exist`);
  if (stats.isDirectory()) throw new Error(`The scene ${path} is a folder, not a module`);
  prepareSceneEnvironment(file);
  try {
    return await import(pathToFileURL(file).href);
  } catch (error) {
    throw new Error(`The scene ${path} failed to load: ${describeThrown(error)}`, { cause: error });
  }
}

/** Imports a scene module (ES or CommonJS), with the web classes as globals, and checks its exports. */
export async function loadScene(path: string): Promise<Scene> {
  const file = resolve(path);
  return toScene(await importScene(path, file), path, file);
}

/** Checks a scene's exports. Messages call it `path`. */
export function toScene(namespace: Exports, path: string, file: string): Scene {
  // All the exports of a CommonJS module arrive as its default.
  const inner = Object(namespace.default) as Exports;

  const side = (name: "width" | "height"): number => {
    const value = namespace[name] ?? inner[name];
    if (typeof value === "number" && Number.isInteger(value) && value > 0) return value;
    const found = value === undefined ? "it has none" : `it is ${inspect(value)}`;
    throw new Error(`The scene ${path} must export "${name}" as a whole number of pixels above 0, but ${found}`);
  };
  const [width, height] = [side("width"), side("height")];
  const draw = inner.default ?? namespace.default;
  if (typeof draw !== "function") throw new Error(`The scene ${path} must export a default function (ctx, data)`);
  const contextOptions = Object(namespace.contextOptions ?? inner.contextOptions);
  const given = namespace.documentOptions ?? inner.documentOptions;
  const documentOptions = (data?: unknown): object => Object(typeof given === "function" ? given(data) : given);
  return { file, width, height, contextOptions, documentOptions, draw: draw as Scene["draw"] };
}
