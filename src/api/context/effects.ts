import { parseColor } from "../../css/color.ts";
import { once } from "../../support/once.ts";
import { requireSlot } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

export const filterSyntax = once(() => require("../../css/filter.ts") as typeof import("../../css/filter.ts"));

export abstract class CanvasShadowStyles extends ContextMixin {
  get shadowOffsetX(): number {
    return this[CORE].state.shadowOffsetX;
  }

  set shadowOffsetX(value: number) {
    const offset = +value;
    const { state } = this[CORE];
    if (Number.isFinite(offset)) state.shadowOffsetX = offset;
  }

  get shadowOffsetY(): number {
    return this[CORE].state.shadowOffsetY;
  }

  set shadowOffsetY(value: number) {
    const offset = +value;
    const { state } = this[CORE];
    if (Number.isFinite(offset)) state.shadowOffsetY = offset;
  }

  get shadowBlur(): number {
    return this[CORE].state.shadowBlur;
  }

  set shadowBlur(value: number) {
    const blur = +value;
    const { state } = this[CORE];
    if (blur >= 0 && blur < Infinity) state.shadowBlur = blur;
  }

  get shadowColor(): string {
    return this[CORE].state.shadowColor.toString();
  }

  set shadowColor(value: string) {
    const color = parseColor(`${value}`);
    const { state } = this[CORE];
    if (color) state.shadowColor = color;
  }
}

export abstract class CanvasFilters extends ContextMixin {
  get filter(): string {
    return this[CORE].state.filterText;
  }

  set filter(value: string) {
    requireSlot(this[CORE]);
    const text = `${value}`;
    const { state } = this[CORE];
    const filters = filterSyntax().parseFilter(text, state.text.font.size);
    if (!filters) return;
    state.filters = filters;
    state.filterText = text;
  }
}
