import { parseColor } from "../css/color.ts";
import type { CssColor } from "../css/css-color.ts";
import type { ColorStop, GradientPaint } from "../list/style.ts";
import { once } from "../support/once.ts";
import { INK, type Ink } from "./context/ink.ts";
import type { ContextAttributes } from "./context/settings.ts";
import {
  defineInterface,
  domError,
  type INTERNAL,
  quote,
  requireArguments,
  requireInternal,
  requireSlot,
  toFinite,
} from "./webidl.ts";

export const MAX_COLOR_STOPS = 2 ** 20;

const oklab = once(() => require("../css/oklab-ramp.ts") as typeof import("../css/oklab-ramp.ts"));

/** From the stops that were given to those that are drawn. */
type Ramp = (stops: readonly { offset: number; color: CssColor }[]) => readonly ColorStop[];

/** As in CSS, one colour in a newer syntax moves the whole gradient to Oklab. */
const rampBySyntax: Ramp = (stops) => (stops.some(({ color }) => !color.isLegacy) ? oklab().rampInOklab(stops) : stops);

class GradientInk implements Ink {
  readonly style: CanvasGradient;
  private readonly shape: GradientPaint;
  private ramp: Ramp;
  private readonly stops: { offset: number; color: CssColor }[] = [];
  /** Null when a stop was added since the last draw. */
  private settled: GradientPaint | null = null;

  constructor(style: CanvasGradient, shape: GradientPaint, gammaCorrect: boolean) {
    this.style = style;
    this.shape = shape;
    this.ramp = gammaCorrect ? (stops) => stops : rampBySyntax;
  }

  get paint(): GradientPaint {
    if (!this.settled) {
      const stops = this.stops.sort((a, b) => a.offset - b.offset).slice();
      this.settled = { ...this.shape, stops: this.ramp(stops) };
    }
    return this.settled;
  }

  setRamp(ramp: Ramp): void {
    this.ramp = ramp;
    this.settled = null;
  }

  add(offset: number, color: CssColor): void {
    if (this.stops.length === MAX_COLOR_STOPS) {
      throw new RangeError(`A gradient is limited to ${MAX_COLOR_STOPS} colour stops`);
    }
    this.stops.push({ offset, color });
    this.settled = null;
  }
}

export class CanvasGradient {
  /** @internal */
  readonly [INK]: GradientInk;

  /** @internal */
  constructor(key: typeof INTERNAL, shape: GradientPaint, attributes: ContextAttributes) {
    requireInternal(key);
    this[INK] = new GradientInk(this, shape, attributes.gammaCorrect);
  }

  addColorStop(offset: number, color: string): void {
    requireSlot(this[INK]);
    requireArguments("addColorStop", arguments.length, 2);
    offset = toFinite(offset, "A stop's offset");
    const text = `${color}`;
    if (offset < 0 || offset > 1) {
      throw domError("IndexSizeError", `A stop's offset must be from 0 to 1, but is ${offset}`);
    }
    const parsed = parseColor(text);
    if (!parsed) throw domError("SyntaxError", `${quote(text)} is not a CSS colour`);
    this[INK].add(offset, parsed);
  }
}

defineInterface(CanvasGradient, "CanvasGradient");
