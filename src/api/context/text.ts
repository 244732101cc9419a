import { textEngine } from "../../text/index.ts";
import { type Path2D, toPath2D } from "../path2d.ts";
import { TextMetrics } from "../text-metrics.ts";
import { INTERNAL, requireArguments, requireSlot, toOptionalNumber } from "../webidl.ts";
import { CORE, type ContextCore, ContextMixin } from "./core.ts";

export abstract class CanvasText extends ContextMixin {
  fillText(text: string, x: number, y: number, maxWidth: number | undefined = undefined): void {
    requireSlot(this[CORE]);
    requireArguments("fillText", arguments.length, 3);
    draw(this[CORE], false, `${text}`, +x, +y, toOptionalNumber(maxWidth, null));
  }

  strokeText(text: string, x: number, y: number, maxWidth: number | undefined = undefined): void {
    requireSlot(this[CORE]);
    requireArguments("strokeText", arguments.length, 3);
    draw(this[CORE], true, `${text}`, +x, +y, toOptionalNumber(maxWidth, null));
  }

  /** The width is not in the standard, and counts only with `textWrap`. */
  measureText(text: string, maxWidth: number | undefined = undefined): TextMetrics {
    requireArguments("measureText", arguments.length, 1);
    const source = `${text}`;
    if (!this[CORE].state.text.wraps) {
      return new TextMetrics(INTERNAL, textEngine().measureText(source, this[CORE].state.text), source.length);
    }
    const [whole, lines] = textEngine().measureLines(source, toWidth(maxWidth), this[CORE].state.text);
    return new TextMetrics(INTERNAL, whole, source ? lines : []);
  }

  /** Not in the standard. The glyphs that `fillText(text, 0, 0, maxWidth)` would draw, before the transform. */
  outlineText(text: string, maxWidth: number | undefined = undefined): Path2D {
    requireArguments("outlineText", arguments.length, 1);
    return toPath2D(textEngine().outlineText(`${text}`, toWidth(maxWidth), this[CORE].state.text));
  }
}

function toWidth(value: unknown): number {
  const width = +((value ?? Infinity) as number);
  return Number.isNaN(width) ? Infinity : Math.max(width, 0);
}

function draw(core: ContextCore, isStroke: boolean, text: string, x: number, y: number, maxWidth: number | null): void {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return;
  if (maxWidth !== null && !(maxWidth > 0 && (maxWidth < Infinity || core.state.text.wraps))) return;
  const { backend, state } = core;
  const { paint } = isStroke ? state.stroke : state.fill;
  const drawing = { text, x, y, maxWidth: maxWidth ?? Infinity, paint, pen: isStroke ? state : null };
  textEngine().drawText(backend, drawing, state.text, state);
}
