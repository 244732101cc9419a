// The two contexts, each composed of the standard's mixins.
import { BACKING } from "../backing.ts";
import type { Canvas } from "../canvas.ts";
import { CanvasPath, PATH } from "../canvas-path.ts";
import type { InDom } from "../dom-types.ts";
import type { OffscreenCanvas } from "../offscreen-canvas.ts";
import type { Path2D } from "../path2d.ts";
import { defineInterface, type INTERNAL, requireArguments, requireInternal, requireSlot, shadow } from "../webidl.ts";
import { CanvasCompositing, CanvasImageSmoothing } from "./compositing.ts";
import { CORE, ContextCore } from "./core.ts";
import { CanvasDrawImage } from "./draw-image.ts";
import { CanvasDrawPath } from "./draw-path.ts";
import { CanvasFilters, CanvasShadowStyles } from "./effects.ts";
import { CanvasLayers } from "./layers.ts";
import { CanvasPathDrawingStyles } from "./line-styles.ts";
import { CanvasFillStrokeStyles } from "./paint-styles.ts";
import { CanvasImageData } from "./pixel-access.ts";
import { CanvasRect } from "./rectangles.ts";
import type { ContextAttributes } from "./settings.ts";
import { CanvasState } from "./state.ts";
import { CanvasText } from "./text.ts";
import { CanvasTextDrawingStyles } from "./text-styles.ts";
import { CanvasTransform } from "./transform.ts";

const MIXINS = [
  CanvasState,
  CanvasLayers,
  CanvasTransform,
  CanvasCompositing,
  CanvasImageSmoothing,
  CanvasFillStrokeStyles,
  CanvasShadowStyles,
  CanvasFilters,
  CanvasRect,
  CanvasDrawPath,
  CanvasText,
  CanvasDrawImage,
  CanvasImageData,
  CanvasPathDrawingStyles,
  CanvasTextDrawingStyles,
  CanvasPath,
];

interface Context2D
  extends CanvasState,
    CanvasLayers,
    CanvasTransform,
    CanvasCompositing,
    CanvasImageSmoothing,
    CanvasFillStrokeStyles,
    CanvasShadowStyles,
    CanvasFilters,
    CanvasRect,
    CanvasDrawPath,
    CanvasText,
    CanvasDrawImage,
    CanvasImageData,
    CanvasPathDrawingStyles,
    CanvasTextDrawingStyles,
    CanvasPath {}

export interface CanvasRenderingContext2D extends Context2D {}

export class CanvasRenderingContext2D {
  static {
    defineInterface(CanvasRenderingContext2D, "CanvasRenderingContext2D", MIXINS);
  }

  /** @internal */
  readonly [CORE]: ContextCore;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: Canvas, attributes: ContextAttributes) {
    requireInternal(key);
    this[CORE] = new ContextCore(canvas, canvas[BACKING], attributes);
    this[PATH] = this[CORE].path;
  }

  get canvas(): Canvas & InDom<"HTMLCanvasElement"> {
    return this[CORE].canvas as this["canvas"];
  }

  /** Libraries that wrap a canvas put their wrapper here. Drawing still goes to the original. */
  set canvas(value: Canvas) {
    requireSlot(this[CORE]);
    shadow(this, "canvas", value);
  }

  /** Draws nothing: without a document, no element has the focus. */
  drawFocusIfNeeded(element: object): void;
  drawFocusIfNeeded(path: Path2D, element: object): void;
  drawFocusIfNeeded(_element: object): void {
    requireSlot(this[CORE]);
    requireArguments("drawFocusIfNeeded", arguments.length, 1);
  }
}

export interface OffscreenCanvasRenderingContext2D extends Context2D {}

export class OffscreenCanvasRenderingContext2D {
  static {
    defineInterface(OffscreenCanvasRenderingContext2D, "OffscreenCanvasRenderingContext2D", MIXINS);
  }

  /** @internal */
  readonly [CORE]: ContextCore;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: OffscreenCanvas, attributes: ContextAttributes) {
    requireInternal(key);
    this[CORE] = new ContextCore(canvas, canvas[BACKING], attributes);
    this[PATH] = this[CORE].path;
  }

  get canvas(): OffscreenCanvas & InDom<"OffscreenCanvas"> {
    return this[CORE].canvas as this["canvas"];
  }
}
