// In Node, the standard context also has the other libraries' members. It stays one class, so that a program that
// patches or inspects its prototype sees what it would in a browser.
import { CanvasCompositing } from "../../api/context/compositing.ts";
import { CORE, ContextMixin } from "../../api/context/core.ts";
import { CanvasRenderingContext2D as StandardContext } from "../../api/context/index.ts";
import { CanvasFillStrokeStyles } from "../../api/context/paint-styles.ts";
import type { CanvasRenderingContext2DSettings } from "../../api/context/settings.ts";
import type { ImageArgument, InDom } from "../../api/dom-types.ts";
import { ImageBitmap } from "../../api/image-bitmap.ts";
import { type ImageData, isImageData, pixelsOf } from "../../api/image-data.ts";
import { pictureOfSurface } from "../../api/image-source.ts";
import type { CanvasPattern } from "../../api/pattern.ts";
import { defineInterface, INTERNAL, isObject, quote } from "../../api/webidl.ts";
import { Surface } from "../../render/surface.ts";
import type { Canvas } from "../canvas.ts";
import { NapiContext } from "./context-napi.ts";
import { NodeCanvasContext } from "./context-node-canvas.ts";
import { unsupported } from "./lacking.ts";

export interface NodeCanvasRenderingContext2DSettings extends CanvasRenderingContext2DSettings {
  /** node-canvas's. "RGB24" is `alpha: false`, and the formats after it are not supported. */
  pixelFormat?: "RGBA32" | "RGB24" | "A8" | "RGB16_565" | "A1" | "RGB30";
}

export function toStandardSettings(settings: unknown): unknown {
  const { pixelFormat }: NodeCanvasRenderingContext2DSettings = isObject(settings) ? settings : {};
  if (pixelFormat === undefined) return settings;
  if (/^(A8|A1|RGB16_565|RGB30)$/.test(pixelFormat)) throw unsupported(`The pixel format ${quote(pixelFormat)}`);
  return pixelFormat === "RGB24" ? { ...(settings as object), alpha: false } : settings;
}

/** Standard members to which the other libraries give more values. */
abstract class WiderMembers extends ContextMixin {
  get globalCompositeOperation(): string {
    return this[CORE].state.operator;
  }

  set globalCompositeOperation(value: string) {
    if (value === "saturate" || value === "destination") throw unsupported(`Cairo's operator ${quote(value)}`);
    setOperator.call(this, value);
  }

  createPattern(image: ImageArgument | ImageData, ...rest: [repetition: string | null]): CanvasPattern | null {
    const source = isImageData(image) ? bitmapOf(image) : image;
    return CanvasFillStrokeStyles.prototype.createPattern.call(this, source, ...rest);
  }
}

const setOperator = Object.getOwnPropertyDescriptor(CanvasCompositing.prototype, "globalCompositeOperation")?.set as (
  value: string,
) => void;

function bitmapOf(image: ImageData): ImageBitmap {
  return new ImageBitmap(INTERNAL, pictureOfSurface(Surface.fromPixels(pixelsOf(image)), false));
}

Object.defineProperty(WiderMembers.prototype.createPattern, "length", { value: 2 });
defineInterface(StandardContext, "CanvasRenderingContext2D", [NodeCanvasContext, NapiContext, WiderMembers]);

export interface CanvasRenderingContext2D extends StandardContext, NodeCanvasContext, NapiContext {
  get canvas(): Canvas & InDom<"HTMLCanvasElement">;
  set canvas(value: Canvas);
  /** As in @napi-rs/canvas, the image may also be an ImageData. */
  createPattern(image: ImageArgument | ImageData, repetition: string | null): CanvasPattern | null;
}

export const CanvasRenderingContext2D = StandardContext as unknown as {
  readonly prototype: CanvasRenderingContext2D;
  new (): CanvasRenderingContext2D;
};
