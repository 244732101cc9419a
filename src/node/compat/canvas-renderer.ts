// The API of the canvas-renderer package, on a canvas that has the whole standard context.
import { NEW_CONTEXT, Canvas as StandardCanvas } from "../../api/canvas.ts";
import { CORE } from "../../api/context/core.ts";
import type { CanvasRenderingContext2D } from "../../api/context/index.ts";
import { ColorInk } from "../../api/context/ink.ts";
import type { CanvasStyle } from "../../api/context/paint-styles.ts";
import type { CanvasRenderingContext2DSettings, ContextAttributes } from "../../api/context/settings.ts";
import { defineInterface, INTERNAL, isObject, quote } from "../../api/webidl.ts";
import { Canvas as NodeCanvas } from "../canvas.ts";
import { parseRendererColor, type RendererColor } from "./canvas-renderer-colors.ts";
import { CanvasRenderingContext2D as NodeContext } from "./context.ts";

export interface CanvasContext extends Omit<CanvasRenderingContext2D, "canvas" | "fillStyle" | "strokeStyle"> {
  readonly canvas: Canvas;
  /** A number is 0xRRGGBBAA. A colour reads back as it was given. */
  fillStyle: CanvasStyle | number;
  strokeStyle: CanvasStyle | number;
}

export interface Canvas extends Pick<StandardCanvas, "width" | "height" | "toBlob"> {
  /** Goes behind the drawing when it is written out, so it also shows where the canvas was cleared. */
  backColor: RendererColor;
  getContext(type?: string, settings?: CanvasRenderingContext2DSettings): CanvasContext;
  /** `keywords` are written as PNG text. */
  toPng(keywords?: Record<string, string>): Buffer;
  /** Always a PNG. */
  toDataURL(type?: string, options?: unknown): string;
}

class RendererContext extends NodeContext {
  static {
    defineInterface(RendererContext, "CanvasRenderingContext2D");
  }

  override get fillStyle(): CanvasStyle {
    return super.fillStyle;
  }

  override set fillStyle(style: CanvasStyle | number) {
    if (isObject(style)) super.fillStyle = style;
    else setColor(this, "fill", style);
  }

  override get strokeStyle(): CanvasStyle {
    return super.strokeStyle;
  }

  override set strokeStyle(style: CanvasStyle | number) {
    if (isObject(style)) super.strokeStyle = style;
    else setColor(this, "stroke", style);
  }
}

function setColor(context: RendererContext, field: "fill" | "stroke", style: RendererColor): void {
  const color = parseRendererColor(style);
  if (color) context[CORE].state[field] = { paint: new ColorInk(color), style };
}

class RendererCanvas extends StandardCanvas {
  backColor: RendererColor = 0x00000000;

  /** Whatever the type, the context is the 2D one. */
  override getContext(type: "bitmaprenderer" | "webgl" | "webgl2" | "webgpu", settings?: unknown): never;
  override getContext(type?: string, settings?: unknown): CanvasRenderingContext2D;
  override getContext(_type?: string, settings?: unknown): CanvasRenderingContext2D {
    return super.getContext("2d", settings) as CanvasRenderingContext2D;
  }

  override [NEW_CONTEXT](attributes: ContextAttributes): RendererContext {
    return new RendererContext(INTERNAL, this, attributes);
  }

  toPng(keywords?: Record<string, string>): Buffer {
    return overBackColor(this).toPng(keywords);
  }

  override toDataURL(): string {
    return overBackColor(this).toDataURL();
  }

  override toBlob(...values: Parameters<StandardCanvas["toBlob"]>): void {
    overBackColor(this).toBlob(...values);
  }
}

function overBackColor(canvas: RendererCanvas): NodeCanvas {
  const { width, height, backColor } = canvas;
  const color = parseRendererColor(backColor);
  if (!color) throw new TypeError(`backColor must be a colour, but is ${quote(`${backColor}`)}`);
  const output = new NodeCanvas(width, height);
  if (width === 0 || height === 0) return output;
  const context = output.getContext("2d", canvas.getContext().getContextAttributes());
  context[CORE].state.fill = new ColorInk(color);
  context.fillRect(0, 0, width, height);
  context.drawImage(canvas, 0, 0);
  return output;
}

export function createCanvas(width: number, height: number): Canvas {
  return new RendererCanvas(width, height) as unknown as Canvas;
}
