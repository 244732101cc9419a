// Chromium's antialiasing is coarse. So every canvas gets a twin, several times larger, that is given the same calls.
import { type Context, readPicture } from "../calls/context.ts";
import { type Observer, observe } from "../calls/observe.ts";
import { Player } from "../calls/player.ts";
import { type Call, isDrawing } from "../calls/signatures.ts";
import type { Picture } from "../picture.ts";
import { optionsOf } from "./linear-light.ts";
import { type AnyCanvas, CANVAS_PROTOTYPES, CONTEXT_PROTOTYPES, type Context2D, patch } from "./patch.ts";

/** Each factor, with the most pixels that a twin may then have. Under 4, a twin is too little sharper to pay. */
const FACTORS = [
  [8, 2 ** 24],
  [4, 2 ** 25],
];
const MAX_SCENE_PIXELS = 2 ** 26;

const twins = new WeakMap<object, Twin>();
/** For a pattern made of a canvas, the one made of that canvas's twin. */
const twinPatterns = new WeakMap<object, CanvasPattern>();

let scene = { pixels: 0, isTrusted: true };
let isMakingOwnCanvas = false;

/** Runs `work` without twins for the canvases it makes. */
function unobserved<Result>(work: () => Result): Result {
  const was = isMakingOwnCanvas;
  isMakingOwnCanvas = true;
  try {
    return work();
  } finally {
    isMakingOwnCanvas = was;
  }
}

const newContext = (width: number, height: number, options: object) =>
  unobserved(() => new OffscreenCanvas(width, height).getContext("2d", options) as OffscreenCanvasRenderingContext2D);

class Twin implements Observer {
  readonly #original: Context2D;
  #factor = 1;
  #large!: OffscreenCanvasRenderingContext2D;
  #player!: Player;
  #averaged: OffscreenCanvasRenderingContext2D | undefined;
  /** Until something is antialiased, the original is exact and the twin takes no memory. */
  isExact = true;
  #hasPixels = false;

  constructor(original: Context2D) {
    this.#original = original;
    this.resized();
  }

  resized(): void {
    const { width, height } = this.#original.canvas;
    this.#factor = FACTORS.find(([factor, most]) => width * height * factor ** 2 <= most)?.[0] ?? 0;
    // Floats, because Chromium's 8-bit blending drifts by several levels under a pile of translucent shapes.
    const options = { ...optionsOf(this.#original), colorType: "float16" };
    this.#large = newContext(width * this.#factor, height * this.#factor, options);
    this.#player = new Player(this.#large as Context, { width, height }, this.#factor);
    [this.#averaged, this.isExact, this.#hasPixels] = [undefined, true, false];
  }

  prepare([name, first, ...rest]: Call): () => void {
    if (this.isExact && name === "putImageData") this.#hasPixels = true;
    else if (this.isExact && (isDrawing(name) || name === "beginLayer")) this.#startDrawing();
    if (!scene.isTrusted || (this.isExact && name === "putImageData")) return () => {};
    const sharper = twins.get(first as object)?.averaged() ?? twinPatterns.get(first as object) ?? first;
    return () => {
      if (isDrawing(name)) this.#averaged = undefined;
      this.#player.play(first === undefined ? [name] : [name, sharper, ...rest]);
    };
  }

  failed(): void {
    scene.isTrusted = false;
  }

  /** The sharpest picture of the original that there is, at the original's size. */
  averaged(): AnyCanvas {
    return (this.#average() ?? this.#original).canvas;
  }

  picture(): Picture | undefined {
    const averaged = this.#average();
    return averaged && readPicture(averaged as Context);
  }

  #startDrawing(): void {
    scene.pixels += this.#large.canvas.width * this.#large.canvas.height;
    if (this.#factor === 0 || scene.pixels > MAX_SCENE_PIXELS) this.failed();
    else if (this.#hasPixels) this.#player.play(["putImageData", readPicture(this.#original as Context), 0, 0]);
    this.isExact = false;
  }

  /** Halving with a bilinear filter takes the mean of each four pixels, in the canvas's own colour space. */
  #average(): OffscreenCanvasRenderingContext2D | undefined {
    if (this.isExact || !scene.isTrusted) return undefined;
    if (this.#averaged) return this.#averaged;
    const settings = (this.#large as unknown as Context).getContextAttributes?.() ?? optionsOf(this.#original);
    let context = this.#large;
    for (let factor = this.#factor; factor > 1; factor /= 2) {
      const { canvas } = context;
      context = newContext(canvas.width / 2, canvas.height / 2, settings);
      context.drawImage(canvas, 0, 0, canvas.width / 2, canvas.height / 2);
    }
    this.#averaged = context;
    return context;
  }
}

export function startScene(): void {
  scene = { pixels: 0, isTrusted: true };
}

/** Saves their work for the rest of a scene. */
export function abandonTwins(): void {
  scene.isTrusted = false;
}

/** Reads a canvas, and its twin where that can be trusted. */
export function readWithTwin(context: Context2D): [Picture, Picture | undefined] {
  return unobserved(() => [readPicture(context as Context), twins.get(context.canvas)?.picture()]);
}

export function giveCanvasesTwins(): void {
  patch(CANVAS_PROTOTYPES, "getContext", (canvas, native, args) => {
    const context = native(...args) as Context2D | null;
    if (context && args[0] === "2d" && !isMakingOwnCanvas && !twins.has(canvas)) {
      const twin = new Twin(context);
      twins.set(canvas, twin);
      observe(context as Context, twin);
    }
    return context;
  });

  patch(CONTEXT_PROTOTYPES, "createPattern", (_, native, [image, repetition]) => {
    const twin = twins.get(image as object);
    const pattern = unobserved(() => native(image, repetition)) as CanvasPattern;
    if (twin) twinPatterns.set(pattern, unobserved(() => native(twin.averaged(), repetition)) as CanvasPattern);
    return pattern;
  });
  patch(CONTEXT_PROTOTYPES, "drawImage", (_, native, args) => unobserved(() => native(...args)));
  patch([CanvasPattern.prototype], "setTransform", (pattern, native, args) => {
    native(...args);
    twinPatterns.get(pattern)?.setTransform(args[0] as DOMMatrix2DInit);
  });

  // Pixels that a scene takes out of a canvas carry Chromium's antialiasing to wherever they are drawn, twins included.
  const noteReading = (canvas: unknown): void => {
    if (!isMakingOwnCanvas && twins.get(canvas as object)?.isExact === false) scene.isTrusted = false;
  };
  const watch = <Self>(prototypes: Self[], name: string, canvasOf: (self: Self, args: unknown[]) => unknown): void =>
    patch(prototypes, name, (self, native, args) => {
      noteReading(canvasOf(self, args));
      return native(...args);
    });
  watch(CONTEXT_PROTOTYPES, "getImageData", (context) => context.canvas);
  watch([globalThis], "createImageBitmap", (_, [source]) => source);
  for (const name of ["toDataURL", "toBlob", "convertToBlob", "transferToImageBitmap"]) {
    watch(CANVAS_PROTOTYPES, name, (canvas) => canvas);
  }
}
