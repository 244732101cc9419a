import { DOCUMENT } from "../api/document.ts";
import { type ExportRequest, isVectorRequest, isVectorType } from "../api/export/request.ts";
import { toRequest } from "../api/export/translate.ts";
import { type Canvas, createCanvas } from "../index.ts";
import { encodeNow } from "../node/compat/output.ts";
import { configureThreads } from "../platform/thread-settings.ts";
import { setUpFonts } from "./fonts.ts";
import type { MediaType } from "./formats.ts";
import { createScaledCanvas } from "./scale.ts";
import { describeThrown, loadScene } from "./scene.ts";
import type { SizeOptions } from "./size-flags.ts";

export interface RenderSettings {
  scene: string;
  type: MediaType;
  /** From 0 to 1. */
  quality?: number;
  sizeOptions?: SizeOptions;
  /** A CSS colour. */
  matte?: string;
  /** For PDF and SVG, of the parts that are rasterized. */
  scale?: number;
  gammaCorrect: boolean;
  precision?: "default" | "reference";
  /** Each is `file` or `Family=file`. */
  fonts: string[];
  usesSystemFonts: boolean;
  /** Keeps the scene's `console.log` out of an image that goes to standard output. */
  logsToStderr: boolean;
  /** How many threads the scene's own thread may start, to draw and encode beside it. */
  maxWorkers?: number;
}

/** Of JPEG and WebP. */
const DEFAULT_QUALITY = 0.92;

/** A canvas of pixels has its scale from the start. The command's options come before the scene's own. */
function requestOf({ type, quality, sizeOptions, matte, scale }: RenderSettings, own: object = {}): ExportRequest {
  const fallback = type === "image/jpeg" || type === "image/webp" ? DEFAULT_QUALITY : undefined;
  const flags = Object.entries({ quality, ...sizeOptions, matte, density: isVectorType(type) ? scale : undefined });
  return toRequest(
    type,
    { ...own, ...Object.fromEntries(flags.filter(([, value]) => value !== undefined)) },
    { fallback },
  );
}

export interface PreparedScene {
  /** Draws a row's data on a new canvas. `prepare` sees the canvas first. */
  draw(data: unknown, prepare: (canvas: Canvas) => void): Promise<Canvas>;
  /** For a row's own file, or with no data for one of many rows. */
  requestFor(data?: unknown): ExportRequest;
}

/** Loads the fonts and the scene. */
export async function prepareDrawing(settings: RenderSettings): Promise<PreparedScene> {
  const { type, scale = 1, gammaCorrect, precision } = settings;
  configureThreads({ maxWorkers: settings.maxWorkers });
  setUpFonts(settings.fonts, settings.usesSystemFonts);
  const scene = await loadScene(settings.scene);
  const options = { ...scene.contextOptions, ...(gammaCorrect && { gammaCorrect }), ...(precision && { precision }) };
  const newCanvas = (): Canvas =>
    isVectorType(type)
      ? createCanvas(scene.width, scene.height, type === "application/pdf" ? "pdf" : "svg")
      : createScaledCanvas(scene, scale);
  // A size past the limits, or an unknown option, should fail here, once.
  newCanvas().getContext("2d", options);
  requestOf(settings);

  const draw: PreparedScene["draw"] = async (data, prepare) => {
    const canvas = newCanvas();
    const context = canvas.getContext("2d", options);
    prepare(canvas);
    try {
      await scene.draw(context, data);
    } catch (thrown) {
      throw new Error(describeThrown(thrown));
    }
    return canvas;
  };
  return { draw, requestFor: (data) => requestOf(settings, isVectorType(type) ? scene.documentOptions(data) : {}) };
}

export async function renderRow(scene: PreparedScene, data: unknown): Promise<Uint8Array> {
  const request = scene.requestFor(data);
  const canvas = await scene.draw(data, (blank) => {
    if (isVectorRequest(request)) blank[DOCUMENT].request = request;
  });
  const file = encodeNow(canvas[DOCUMENT], request);
  // The next image then takes over the memory, which spares a copy and the garbage collector's time.
  canvas.width = 0;
  return file;
}

/** Resolves to a function from a row's data to its encoded image. */
export async function prepareRendering(settings: RenderSettings): Promise<(data: unknown) => Promise<Uint8Array>> {
  const scene = await prepareDrawing(settings);
  return (data) => renderRow(scene, data);
}
