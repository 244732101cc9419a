import { parseColor } from "../../css/color.ts";
import type { ImageArgument } from "../dom-types.ts";
import { CanvasGradient } from "../gradient.ts";
import { PICTURE, toImageSource } from "../image-source.ts";
import { CanvasPattern, toRepetition } from "../pattern.ts";
import { checkRadius, hasSlot, INTERNAL, requireArguments, requireSlot, toFinite } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";
import { ColorInk, INK, type Ink } from "./ink.ts";

export type CanvasStyle = string | CanvasGradient | CanvasPattern;

function toInk(style: CanvasStyle): Ink | null {
  if (hasSlot<CanvasGradient | CanvasPattern>(style, INK)) return style[INK];
  const color = parseColor(`${style}`);
  return color && new ColorInk(color);
}

export abstract class CanvasFillStrokeStyles extends ContextMixin {
  get fillStyle(): CanvasStyle {
    return this[CORE].state.fill.style as CanvasStyle;
  }

  set fillStyle(value: CanvasStyle) {
    const ink = toInk(value);
    const { state } = this[CORE];
    if (ink) state.fill = ink;
  }

  get strokeStyle(): CanvasStyle {
    return this[CORE].state.stroke.style as CanvasStyle;
  }

  set strokeStyle(value: CanvasStyle) {
    const ink = toInk(value);
    const { state } = this[CORE];
    if (ink) state.stroke = ink;
  }

  createLinearGradient(x0: number, y0: number, x1: number, y1: number): CanvasGradient {
    requireArguments("createLinearGradient", arguments.length, 4);
    x0 = toFinite(x0, "x0");
    y0 = toFinite(y0, "y0");
    x1 = toFinite(x1, "x1");
    y1 = toFinite(y1, "y1");
    return new CanvasGradient(INTERNAL, { kind: "linear", x0, y0, x1, y1, stops: [] }, this[CORE].attributes);
  }

  createRadialGradient(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number): CanvasGradient {
    requireSlot(this[CORE]);
    requireArguments("createRadialGradient", arguments.length, 6);
    x0 = toFinite(x0, "x0");
    y0 = toFinite(y0, "y0");
    r0 = toFinite(r0, "r0");
    x1 = toFinite(x1, "x1");
    y1 = toFinite(y1, "y1");
    r1 = toFinite(r1, "r1");
    checkRadius(Math.min(r0, r1));
    return new CanvasGradient(INTERNAL, { kind: "radial", x0, y0, r0, x1, y1, r1, stops: [] }, this[CORE].attributes);
  }

  createConicGradient(startAngle: number, x: number, y: number): CanvasGradient {
    requireArguments("createConicGradient", arguments.length, 3);
    const angle = toFinite(startAngle, "startAngle");
    x = toFinite(x, "x");
    y = toFinite(y, "y");
    return new CanvasGradient(INTERNAL, { kind: "conic", angle, x, y, stops: [] }, this[CORE].attributes);
  }

  /** Null when the image has not loaded yet. */
  createPattern(image: ImageArgument, repetition: string | null): CanvasPattern | null {
    requireArguments("createPattern", arguments.length, 2);
    const source = toImageSource(image);
    const text = repetition === null ? "" : `${repetition}`;
    const picture = source[PICTURE](this[CORE].backing, true);
    return picture && new CanvasPattern(INTERNAL, picture, toRepetition(text));
  }
}
