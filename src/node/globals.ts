import * as standard from "../api/index.ts";
import { Canvas } from "./canvas.ts";
import { CanvasRenderingContext2D } from "./compat/context.ts";
import { Path2D } from "./compat/path2d.ts";

const api = { ...standard, CanvasRenderingContext2D, Path2D };

/** These replace any others of their names, since a context accepts only this package's paths and pixels. */
export const CANVAS_NAMES = [
  "CanvasGradient",
  "CanvasPattern",
  "CanvasRenderingContext2D",
  "createImageBitmap",
  "DOMMatrix",
  "DOMMatrixReadOnly",
  "DOMPoint",
  "DOMPointReadOnly",
  "DOMQuad",
  "DOMRect",
  "DOMRectReadOnly",
  "FontFace",
  "FontFaceSet",
  "FontFaceSetLoadEvent",
  "fonts",
  "ImageBitmap",
  "ImageBitmapRenderingContext",
  "ImageData",
  "OffscreenCanvas",
  "OffscreenCanvasRenderingContext2D",
  "Path2D",
  "TextMetrics",
  "WebKitCSSMatrix",
] satisfies (keyof typeof api)[];

/** These give way to a document's own, such as jsdom's. */
const ELEMENTS = { HTMLCanvasElement: Canvas, HTMLImageElement: api.Image, Image: api.Image };

/** The names in `kept` are left as they are. */
export function installGlobals(target: object = globalThis, kept: readonly string[] = []): void {
  const define = (name: string, value: unknown): unknown =>
    Object.defineProperty(target, name, { value, writable: true, enumerable: false, configurable: true });
  for (const name of CANVAS_NAMES) if (!kept.includes(name)) define(name, api[name]);
  for (const [name, value] of Object.entries(ELEMENTS)) if (!(name in target)) define(name, value);
}
