import { BACKING } from "../../api/backing.ts";
import type { Canvas as StandardCanvas } from "../../api/canvas.ts";
import { PATH } from "../../api/canvas-path.ts";
import {
  type CairoOperator,
  CanvasCompositing,
  type GlobalCompositeOperation,
  isCairoOperator,
} from "../../api/context/compositing.ts";
import { CORE, ContextCore } from "../../api/context/core.ts";
import { CanvasRenderingContext2D as StandardContext } from "../../api/context/index.ts";
import { CanvasFillStrokeStyles } from "../../api/context/paint-styles.ts";
import type { CanvasRenderingContext2DSettings, ContextAttributes } from "../../api/context/settings.ts";
import type { ImageArgument, InDom } from "../../api/dom-types.ts";
import { ImageBitmap } from "../../api/image-bitmap.ts";
import { type ImageData, isImageData, pixelsOf } from "../../api/image-data.ts";
import { Options } from "../../api/options.ts";
import type { CanvasPattern } from "../../api/pattern.ts";
import { defineInterface, INTERNAL, requireArguments, requireInternal } from "../../api/webidl.ts";
import { once } from "../../support/once.ts";
import type { Canvas } from "../canvas.ts";
import { NapiContext } from "./context-napi.ts";
import { NodeCanvasContext } from "./context-node-canvas.ts";
import type { Path2D } from "./path2d.ts";

export interface NodeCanvasRenderingContext2DSettings extends CanvasRenderingContext2DSettings {
  /** node-canvas's. "RGB24" is `alpha: false`. As there, "RGB30" gives "RGBA32". */
  pixelFormat?: PixelFormat;
}

const PIXEL_FORMATS = ["RGBA32", "RGB24", "A8", "A1", "RGB16_565"] as const;

export type PixelFormat = (typeof PIXEL_FORMATS)[number] | "RGB30";

export const pixelFormats = once(() => require("./pixel-formats.ts") as typeof import("./pixel-formats.ts"));

export function readPixelFormat(settings: unknown): (typeof PIXEL_FORMATS)[number] | undefined {
  return new Options(settings, "getContext").oneOf("pixelFormat", PIXEL_FORMATS);
}

export interface CanvasRenderingContext2D extends StandardContext, NodeCanvasContext, NapiContext {
  get canvas(): Canvas & InDom<"HTMLCanvasElement">;
  set canvas(value: Canvas);
  outlineText(text: string, maxWidth?: number): Path2D;
}

/**
 * The standard context with the other libraries' members. It is composed and not derived, so that a program that
 * patches or inspects its prototype finds every member there, as it would in a browser.
 */
export class CanvasRenderingContext2D {
  static {
    defineInterface(CanvasRenderingContext2D, "CanvasRenderingContext2D", [
      StandardContext,
      NodeCanvasContext,
      NapiContext,
    ]);
  }

  /** @internal */
  readonly [CORE]: ContextCore;

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: StandardCanvas, attributes: ContextAttributes) {
    requireInternal(key);
    this[CORE] = new ContextCore(canvas, canvas[BACKING], attributes);
    this[PATH] = this[CORE].path;
  }

  get globalCompositeOperation(): GlobalCompositeOperation {
    return this[CORE].state.operator as GlobalCompositeOperation;
  }

  set globalCompositeOperation(value: GlobalCompositeOperation | CairoOperator | "clear" | "normal") {
    if (isCairoOperator(value)) this[CORE].state.operator = value;
    else setOperator.call(this, value);
  }

  /** As in @napi-rs/canvas, the image may also be an ImageData. */
  createPattern(image: ImageArgument | ImageData, repetition: string | null): CanvasPattern | null {
    requireArguments("createPattern", arguments.length, 2);
    const source = isImageData(image) ? bitmapOf(image) : image;
    return CanvasFillStrokeStyles.prototype.createPattern.call(this, source, repetition);
  }
}

const setOperator = Object.getOwnPropertyDescriptor(CanvasCompositing.prototype, "globalCompositeOperation")?.set as (
  value: string,
) => void;

/** @internal */
export function bitmapOf(image: ImageData): ImageBitmap {
  const { SurfaceBitmap } = require("../../render/bitmap.ts") as typeof import("../../render/bitmap.ts");
  return new ImageBitmap(INTERNAL, SurfaceBitmap.of(pixelsOf(image)));
}
