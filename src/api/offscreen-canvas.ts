import type { Picture } from "../list/picture.ts";
import { BACKING, Backing } from "./backing.ts";
import {
  type ImageBitmapRenderingContext,
  type ImageBitmapRenderingContextSettings,
  OUTPUT,
  Output,
  sizeOf,
} from "./bitmap-renderer.ts";
import { CORE } from "./context/core.ts";
import { OffscreenCanvasRenderingContext2D } from "./context/index.ts";
import { type CanvasRenderingContext2DSettings, toContextAttributes } from "./context/settings.ts";
import { DOCUMENT, Document } from "./document.ts";
import { OffscreenCanvasEncoding } from "./encoding.ts";
import { ImageBitmap } from "./image-bitmap.ts";
import { PICTURE } from "./image-source.ts";
import {
  defineHandlers,
  defineInterface,
  domError,
  INTERNAL,
  requireArguments,
  requireSlot,
  toEnforcedUnsignedLong,
  toEnum,
} from "./webidl.ts";

const CONTEXT = Symbol("context");
const CONTEXT_TYPES = ["2d", "bitmaprenderer", "webgl", "webgl2", "webgpu"] as const;

export class OffscreenCanvas extends EventTarget {
  /** @internal */
  readonly [BACKING]: Backing;
  /** @internal */
  readonly [DOCUMENT]: Document;
  /** @internal */
  [CONTEXT]: OffscreenCanvasRenderingContext2D | null = null;
  /** @internal */
  [OUTPUT]: Output | null = null;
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
    this[DOCUMENT] = new Document(this[BACKING]);
  }

  /** The standard lets any size be set, so one past the limit gets its RangeError when the pixels are used. */
  get width(): number {
    return sizeOf(this).width;
  }

  set width(value: number) {
    const width = toEnforcedUnsignedLong(value, "The width");
    resize(this, width, sizeOf(this).height);
  }

  get height(): number {
    return sizeOf(this).height;
  }

  set height(value: number) {
    const height = toEnforcedUnsignedLong(value, "The height");
    resize(this, sizeOf(this).width, height);
  }

  /** The settings count only in the first call. */
  getContext(type: "2d", settings?: CanvasRenderingContext2DSettings): OffscreenCanvasRenderingContext2D;
  getContext(
    type: "bitmaprenderer",
    settings?: ImageBitmapRenderingContextSettings,
  ): ImageBitmapRenderingContext | null;
  getContext(type: "webgl" | "webgl2" | "webgpu", settings?: unknown): null;
  getContext(type: string, settings?: unknown): OffscreenCanvasRenderingContext2D | null;
  getContext(type: string, settings: unknown = undefined): object | null {
    requireSlot(this[BACKING]);
    requireArguments("getContext", arguments.length, 1);
    const kind = toEnum(type, CONTEXT_TYPES, "The context type");
    if (kind === "bitmaprenderer" && !this[CONTEXT]) {
      this[OUTPUT] ??= new Output(INTERNAL, this, settings);
      return this[OUTPUT].context;
    }
    if (kind !== "2d" || this[OUTPUT]) return null;
    if (this[CONTEXT]) return this[CONTEXT];
    const attributes = toContextAttributes(settings);
    this[CONTEXT] ??= new OffscreenCanvasRenderingContext2D(INTERNAL, this, attributes);
    return this[CONTEXT];
  }

  /** Moves the pixels into a bitmap without copying them. The canvas goes blank, and its context keeps its state. */
  transferToImageBitmap(): ImageBitmap {
    const backing = requireSlot(this[BACKING]);
    if (!this[CONTEXT] && !this[OUTPUT])
      throw domError("InvalidStateError", "transferToImageBitmap() needs getContext() first");
    return new ImageBitmap(INTERNAL, backing.takeBitmap("call transferToImageBitmap()"));
  }

  /** @internal */
  [PICTURE](target?: Backing): Picture {
    return this[BACKING].picture(target);
  }
}

function resize(canvas: OffscreenCanvas, width: number, height: number): void {
  (canvas[OUTPUT] ?? canvas[BACKING]).resize(width, height);
  canvas[CONTEXT]?.[CORE].resetState();
}

defineHandlers(OffscreenCanvas, ["contextlost", "contextrestored"], (canvas) => BACKING in canvas);
export interface OffscreenCanvas extends OffscreenCanvasEncoding {}
defineInterface(OffscreenCanvas, "OffscreenCanvas", [OffscreenCanvasEncoding]);
