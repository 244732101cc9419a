import type { Picture } from "../list/picture.ts";
import { once } from "../support/once.ts";
import { BACKING, Backing } from "./backing.ts";
import {
  type ImageBitmapRenderingContext,
  type ImageBitmapRenderingContextSettings,
  OUTPUT,
  Output,
  sizeOf,
} from "./bitmap-renderer.ts";
import { CORE } from "./context/core.ts";
import { CanvasRenderingContext2D } from "./context/index.ts";
import {
  type CanvasRenderingContext2DSettings,
  type ContextAttributes,
  toContextAttributes,
} from "./context/settings.ts";
import { DOCUMENT, Document } from "./document.ts";
import type { ElementMembers } from "./dom-types.ts";
import { CanvasEncoding } from "./encoding.ts";
import type { VectorType } from "./export/request.ts";
import { PICTURE } from "./image-source.ts";
import { defineInterface, INTERNAL, requireArguments, requireSlot } from "./webidl.ts";

const elementAttributes = once(() => require("./attributes.ts") as typeof import("./attributes.ts"));

/** The slot in which a canvas keeps its 2D context. */
export const CONTEXT = Symbol("context");
/** The method by which a kind of canvas chooses the class of its context. */
export const NEW_CONTEXT = Symbol("new context");
const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** As the element's attributes do, except that a huge size stays huge and meets the limit. */
function toSide(value: unknown, fallback: number): number {
  const side = Math.trunc(+(value as number)) || 0;
  return side < 0 ? fallback : side;
}

export const toSize = (width: unknown = DEFAULT_WIDTH, height: unknown = DEFAULT_HEIGHT): [number, number] => [
  toSide(width, DEFAULT_WIDTH),
  toSide(height, DEFAULT_HEIGHT),
];

export type CanvasType = "image" | "vector" | "pdf" | "svg";

const FILE_TYPES = new Map<unknown, VectorType>([
  ["pdf", "application/pdf"],
  ["svg", "image/svg+xml"],
]);

export interface Canvas extends CanvasEncoding, ElementMembers {}

/** The counterpart of a `<canvas>` element. */
export class Canvas {
  static {
    defineInterface(Canvas, "HTMLCanvasElement", [CanvasEncoding]);
  }

  /** @internal */
  readonly [BACKING]: Backing;
  /** @internal */
  readonly [DOCUMENT]: Document;
  /** @internal */
  [CONTEXT]: CanvasRenderingContext2D | null = null;
  /** @internal */
  [OUTPUT]: Output | null = null;

  /**
   * A "vector" canvas keeps its commands, so that it stays sharp when it is drawn or exported larger, and can be written
   * as PDF or SVG. "pdf" and "svg" are vector canvases whose usual file is of that format.
   */
  constructor(width: number = DEFAULT_WIDTH, height: number = DEFAULT_HEIGHT, type: CanvasType = "image") {
    const fileType = FILE_TYPES.get(type) ?? null;
    this[BACKING] = new Backing(...toSize(width, height), type === "vector" || fileType !== null);
    this[DOCUMENT] = new Document(this[BACKING]);
    this[DOCUMENT].fileType = fileType;
  }

  /** Setting either side, even to the value it has, clears the canvas and resets its context. */
  get width(): number {
    return sizeOf(this).width;
  }

  set width(value: number) {
    const width = toSide(value, DEFAULT_WIDTH);
    resize(this, width, sizeOf(this).height);
  }

  get height(): number {
    return sizeOf(this).height;
  }

  set height(value: number) {
    const height = toSide(value, DEFAULT_HEIGHT);
    resize(this, sizeOf(this).width, height);
  }

  /** The settings count only in the first call. */
  getContext(type: "2d", settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D;
  getContext(
    type: "bitmaprenderer",
    settings?: ImageBitmapRenderingContextSettings,
  ): ImageBitmapRenderingContext | null;
  getContext(type: "webgl" | "webgl2" | "webgpu", settings?: unknown): null;
  getContext(type: string, settings?: unknown): CanvasRenderingContext2D | null;
  getContext(type: string, settings: unknown = undefined): object | null {
    requireSlot(this[BACKING]);
    requireArguments("getContext", arguments.length, 1);
    const kind = `${type}`;
    if (kind === "bitmaprenderer" && !this[CONTEXT]) {
      this[OUTPUT] ??= new Output(INTERNAL, this, settings);
      return this[OUTPUT].context;
    }
    if (kind !== "2d" || this[OUTPUT]) return null;
    if (this[CONTEXT]) return this[CONTEXT];
    const attributes = toContextAttributes(settings);
    this[CONTEXT] ??= this[NEW_CONTEXT](attributes);
    return this[CONTEXT];
  }

  /** Libraries use these on an element. `width` and `height` are the canvas's own, and any other is only kept. */
  setAttribute(name: string, value: string): void {
    elementAttributes().setAttribute(checked(this), name, value);
  }

  getAttribute(name: string): string | null {
    return elementAttributes().getAttribute(checked(this), name);
  }

  hasAttribute(name: string): boolean {
    return elementAttributes().getAttribute(checked(this), name) !== null;
  }

  removeAttribute(name: string): void {
    elementAttributes().removeAttribute(checked(this), name);
  }

  /** @internal */
  [NEW_CONTEXT](attributes: ContextAttributes): CanvasRenderingContext2D {
    return new CanvasRenderingContext2D(INTERNAL, this, attributes);
  }

  /** @internal */
  [PICTURE](target?: Backing): Picture {
    return this[BACKING].picture(target);
  }
}

const checked = (canvas: Canvas): Canvas => requireSlot(canvas[BACKING]) && canvas;

function resize(canvas: Canvas, width: number, height: number): void {
  canvas[BACKING].checkSize(width, height);
  (canvas[OUTPUT] ?? canvas[BACKING]).resize(width, height);
  canvas[DOCUMENT].usualSize = null;
  canvas[CONTEXT]?.[CORE].resetState();
}

export function createCanvas(width?: number, height?: number, type?: CanvasType): Canvas {
  return new Canvas(width, height, type);
}
