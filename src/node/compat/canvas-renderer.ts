// The API of the canvas-renderer package, on a canvas that has the whole standard context.
import { Canvas as StandardCanvas } from "../../api/canvas.ts";
import { CORE } from "../../api/context/core.ts";
import type { CanvasRenderingContext2D } from "../../api/context/index.ts";
import { ColorInk } from "../../api/context/ink.ts";
import { CanvasFillStrokeStyles, type CanvasStyle } from "../../api/context/paint-styles.ts";
import type { CanvasRenderingContext2DSettings } from "../../api/context/settings.ts";
import { isObject, quote } from "../../api/webidl.ts";
import { Canvas as NodeCanvas } from "../canvas.ts";
import { parseRendererColor, type RendererColor } from "./canvas-renderer-colors.ts";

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

function styleAccessor(field: "fill" | "stroke"): PropertyDescriptor & ThisType<CanvasRenderingContext2D> {
  return {
    configurable: true,
    enumerable: true,
    get() {
      return this[CORE].state[field].style;
    },
    set(style: CanvasContext["fillStyle"]) {
      if (isObject(style)) {
        Reflect.set(CanvasFillStrokeStyles.prototype, `${field}Style`, style, this);
        return;
      }
      const color = parseRendererColor(style);
      if (color) this[CORE].state[field] = { paint: new ColorInk(color), style };
    },
  };
}

const STYLES = { fillStyle: styleAccessor("fill"), strokeStyle: styleAccessor("stroke") };

class RendererCanvas extends StandardCanvas {
  backColor: RendererColor = 0x00000000;

  override getContext(_type?: string, settings?: unknown): CanvasRenderingContext2D {
    const context = super.getContext("2d", settings) as CanvasRenderingContext2D;
    return Object.hasOwn(context, "fillStyle") ? context : Object.defineProperties(context, STYLES);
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
