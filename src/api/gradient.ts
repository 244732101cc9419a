import { parseColor } from "../css/color.ts";
import type { ColorStop, GradientPaint } from "../render/style.ts";
import { INK, type Ink } from "./context/ink.ts";
import {
  defineInterface,
  domError,
  type INTERNAL,
  quote,
  requireArguments,
  requireInternal,
  toFinite,
} from "./webidl.ts";

export const MAX_COLOR_STOPS = 2 ** 20;

class GradientInk implements Ink {
  readonly style: CanvasGradient;
  private settled: GradientPaint;
  /** Stops that the next draw sorts in. */
  private added: ColorStop[] = [];

  constructor(style: CanvasGradient, paint: GradientPaint) {
    this.style = style;
    this.settled = paint;
  }

  get paint(): GradientPaint {
    if (this.added.length > 0) {
      const stops = this.settled.stops.concat(this.added).sort((a, b) => a.offset - b.offset);
      this.settled = { ...this.settled, stops };
      this.added = [];
    }
    return this.settled;
  }

  add(stop: ColorStop): void {
    if (this.settled.stops.length + this.added.length === MAX_COLOR_STOPS) {
      throw new RangeError(`A gradient is limited to ${MAX_COLOR_STOPS} colour stops`);
    }
    this.added.push(stop);
  }
}

export class CanvasGradient {
  /** @internal */
  readonly [INK]: GradientInk;

  /** @internal */
  constructor(key: typeof INTERNAL, paint: GradientPaint) {
    requireInternal(key);
    this[INK] = new GradientInk(this, paint);
  }

  addColorStop(offset: number, color: string): void {
    requireArguments("addColorStop", arguments.length, 2);
    offset = toFinite(offset, "A stop's offset");
    const text = `${color}`;
    if (offset < 0 || offset > 1) {
      throw domError("IndexSizeError", `A stop's offset must be from 0 to 1, but is ${offset}`);
    }
    const parsed = parseColor(text);
    if (!parsed) throw domError("SyntaxError", `${quote(text)} is not a CSS colour`);
    this[INK].add({ offset, color: parsed });
  }
}

defineInterface(CanvasGradient, "CanvasGradient");
