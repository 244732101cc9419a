import type { Picture } from "../list/picture.ts";
import { BACKING, Backing } from "./backing.ts";
import { CORE } from "./context/core.ts";
import { OffscreenCanvasRenderingContext2D } from "./context/index.ts";
import { type CanvasRenderingContext2DSettings, toContextAttributes } from "./context/settings.ts";
import { OffscreenCanvasEncoding } from "./encoding.ts";
import { ImageBitmap } from "./image-bitmap.ts";
import { PICTURE } from "./image-source.ts";
import { defineInterface, domError, INTERNAL, requireArguments, toEnforcedUnsignedLong, toEnum } from "./webidl.ts";

const CONTEXT = Symbol("context");
const CONTEXT_TYPES = ["2d", "bitmaprenderer", "webgl", "webgl2", "webgpu"] as const;

export class OffscreenCanvas extends EventTarget {
  /** @internal */
  readonly [BACKING]: Backing;
  /** @internal */
  [CONTEXT]: OffscreenCanvasRenderingContext2D | null = null;
  /** Never called: the context cannot be lost. */
  declare oncontextlost: ((event: Event) => unknown) | null;
  declare oncontextrestored: ((event: Event) => unknown) | null;

  constructor(width: number, height: number) {
    super();
    requireArguments("OffscreenCanvas", arguments.length, 2);
    this[BACKING] = new Backing(
      toEnforcedUnsignedLong(width, "The width"),
      toEnforcedUnsignedLong(height, "The height"),
    );
  }

  /** The standard lets any size be set, so one past the limit gets its RangeError when the pixels are used. */
  get width(): number {
    return this[BACKING].width;
  }

  set width(value: number) {
    const width = toEnforcedUnsignedLong(value, "The width");
    resize(this, width, this[BACKING].height);
  }

  get height(): number {
    return this[BACKING].height;
  }

  set height(value: number) {
    const height = toEnforcedUnsignedLong(value, "The height");
    resize(this, this[BACKING].width, height);
  }

  /** The settings count only in the first call. */
  getContext(type: "2d", settings?: CanvasRenderingContext2DSettings): OffscreenCanvasRenderingContext2D;
  getContext(type: string, settings?: unknown): OffscreenCanvasRenderingContext2D | null;
  getContext(type: string, settings: unknown = undefined): OffscreenCanvasRenderingContext2D | null {
    requireArguments("getContext", arguments.length, 1);
    if (toEnum(type, CONTEXT_TYPES, "The context type") !== "2d") return null;
    if (this[CONTEXT]) return this[CONTEXT];
    const attributes = toContextAttributes(settings);
    this[CONTEXT] ??= new OffscreenCanvasRenderingContext2D(INTERNAL, this, attributes);
    return this[CONTEXT];
  }

  /** Moves the pixels into a bitmap without copying them. The canvas goes blank, and its context keeps its state. */
  transferToImageBitmap(): ImageBitmap {
    if (!this[CONTEXT]) throw domError("InvalidStateError", "transferToImageBitmap() needs getContext() first");
    return new ImageBitmap(INTERNAL, this[BACKING].takeBitmap("call transferToImageBitmap()"));
  }

  /** @internal */
  [PICTURE](target?: Backing): Picture {
    return this[BACKING].picture(target);
  }
}

function resize(canvas: OffscreenCanvas, width: number, height: number): void {
  canvas[BACKING].resize(width, height);
  canvas[CONTEXT]?.[CORE].resetState();
}

OffscreenCanvas.prototype.oncontextlost = null;
OffscreenCanvas.prototype.oncontextrestored = null;
export interface OffscreenCanvas extends OffscreenCanvasEncoding {}
defineInterface(OffscreenCanvas, "OffscreenCanvas", [OffscreenCanvasEncoding]);
