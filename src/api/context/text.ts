import { textEngine } from "../../text/index.ts";
import { TextMetrics } from "../text-metrics.ts";
import { INTERNAL, requireArguments, toOptionalNumber } from "../webidl.ts";
import { CORE, type ContextCore, ContextMixin } from "./core.ts";

export abstract class CanvasText extends ContextMixin {
  fillText(text: string, x: number, y: number, maxWidth: number | undefined = undefined): void {
    requireArguments("fillText", arguments.length, 3);
    draw(this[CORE], false, `${text}`, +x, +y, toOptionalNumber(maxWidth, null));
  }

  strokeText(text: string, x: number, y: number, maxWidth: number | undefined = undefined): void {
    requireArguments("strokeText", arguments.length, 3);
    draw(this[CORE], true, `${text}`, +x, +y, toOptionalNumber(maxWidth, null));
  }

  measureText(text: string): TextMetrics {
    requireArguments("measureText", arguments.length, 1);
    return new TextMetrics(INTERNAL, textEngine().measureText(`${text}`, this[CORE].state.text));
  }
}

function draw(core: ContextCore, isStroke: boolean, text: string, x: number, y: number, maxWidth: number | null): void {
  if (!Number.isFinite(x) || !Number.isFinite(y) || (maxWidth !== null && !(maxWidth > 0 && maxWidth < Infinity)))
    return;
  const { backend, state } = core;
  const { paint } = isStroke ? state.stroke : state.fill;
  const drawing = { text, x, y, maxWidth: maxWidth ?? Infinity, paint, pen: isStroke ? state : null };
  textEngine().drawText(backend, drawing, state.text, state);
}
