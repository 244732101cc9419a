// What `import "exact-canvas"` gives a scene that another renderer draws: that renderer's classes, under our names.
import * as own from "../../index.ts";
import type { AnyCanvas, Context, ContextOptions } from "../calls/context.ts";
import { isOwnContext } from "../recording/own-objects.ts";
import { fontSharer } from "./fonts.ts";

export type Exports = Record<string, unknown>;

/** Fonts are chosen by exact-canvas, and only then given to the renderer. */
const KEPT = /^(configure\w+|registerFont|deregisterAllFonts|GlobalFonts|FontFace\w*|fonts)$/;

function lacking(renderer: string, name: string): () => never {
  // Not an arrow function, so that `new` gets the same message.
  return function refuse() {
    throw new Error(`${name} is not available in ${renderer}`);
  };
}

function canvasMaker({ createCanvas, Canvas }: Exports): (width: number, height: number) => AnyCanvas {
  if (typeof createCanvas === "function") return (width, height) => createCanvas(width, height);
  if (typeof Canvas !== "function") throw new Error("It exports neither createCanvas(width, height) nor Canvas");
  return (width, height) => Reflect.construct(Canvas, [width, height]);
}

export class Renderer {
  readonly #name: string;
  readonly #exported: Exports;
  readonly #createCanvas: (width: number, height: number) => AnyCanvas;

  /** Font files may be written to `folder`. */
  constructor(name: string, exported: Exports, folder: string) {
    this.#name = name;
    this.#exported = exported;
    const make = canvasMaker(exported);
    const shareFonts = fontSharer(exported, folder);
    const prepared = new WeakSet<object>();
    this.#createCanvas = (width = 300, height = 150) => {
      const canvas = make(width, height);
      // skia-canvas would draw on a graphics card, and so differently on each machine.
      if ("gpu" in canvas) canvas.gpu = false;
      const getContext = canvas.getContext.bind(canvas);
      const value = (...args: ["2d"]): unknown => {
        const context = getContext(...args);
        if (!context || prepared.has(context)) return context;
        prepared.add(context);
        if (!context.canvas) Object.assign(context, { canvas });
        if (!isOwnContext(context)) shareFonts?.(context);
        return context;
      };
      return Object.defineProperty(canvas, "getContext", { value, writable: true, configurable: true });
    };
  }

  /** `sample` is any context of the renderer's. */
  library(sample: Context): Exports {
    // A renderer that is built on exact-canvas takes its classes, whether or not it exports them.
    const isBuiltOnOurs = isOwnContext(sample);
    const createCanvas = this.#createCanvas;
    const Canvas = new Proxy(class {}, { construct: (_, [width, height]) => createCanvas(width, height) });
    // An OffscreenCanvas is mostly wanted as just another canvas.
    const offered: Exports = {
      ...(isBuiltOnOurs ? own : { OffscreenCanvas: Canvas }),
      ...this.#exported,
      createCanvas,
      Canvas,
    };
    return Object.fromEntries(
      Object.entries(own).map(([key, ours]) => [
        key,
        KEPT.test(key) ? ours : (offered[key] ?? lacking(this.#name, key)),
      ]),
    );
  }

  newContext(width: number, height: number, options: ContextOptions = {}): Context {
    const canvas = this.#createCanvas(width, height);
    return Reflect.apply(canvas.getContext, canvas, ["2d", options]);
  }
}
