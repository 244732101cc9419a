import { matchEnum, requireArguments, requireSlot, toSequence, toUnrestricted } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

export type CanvasLineCap = "butt" | "round" | "square";
export type CanvasLineJoin = "miter" | "round" | "bevel";

const CAPS = ["butt", "round", "square"] as const;
const JOINS = ["miter", "round", "bevel"] as const;
export const MAX_DASH_LENGTHS = 2 ** 20;

export abstract class CanvasPathDrawingStyles extends ContextMixin {
  get lineWidth(): number {
    return this[CORE].state.lineWidth;
  }

  set lineWidth(value: number) {
    requireSlot(this[CORE]);
    const width = +value;
    if (width > 0 && width < Infinity) this[CORE].state.lineWidth = width;
  }

  get lineCap(): CanvasLineCap {
    return this[CORE].state.lineCap;
  }

  set lineCap(value: CanvasLineCap) {
    requireSlot(this[CORE]);
    const cap = matchEnum(value, CAPS);
    if (cap) this[CORE].state.lineCap = cap;
  }

  get lineJoin(): CanvasLineJoin {
    return this[CORE].state.lineJoin;
  }

  set lineJoin(value: CanvasLineJoin) {
    requireSlot(this[CORE]);
    const join = matchEnum(value, JOINS);
    if (join) this[CORE].state.lineJoin = join;
  }

  get miterLimit(): number {
    return this[CORE].state.miterLimit;
  }

  set miterLimit(value: number) {
    requireSlot(this[CORE]);
    const limit = +value;
    if (limit > 0 && limit < Infinity) this[CORE].state.miterLimit = limit;
  }

  setLineDash(segments: Iterable<number>): void {
    requireSlot(this[CORE]);
    requireArguments("setLineDash", arguments.length, 1);
    const lengths = toSequence(segments, "A dash list", MAX_DASH_LENGTHS, toUnrestricted);
    if (!lengths.every((length) => length >= 0 && length < Infinity)) return;
    this[CORE].state.lineDash = lengths.length % 2 === 0 ? lengths : lengths.concat(lengths);
  }

  getLineDash(): number[] {
    return this[CORE].state.lineDash.slice();
  }

  get lineDashOffset(): number {
    return this[CORE].state.lineDashOffset;
  }

  set lineDashOffset(value: number) {
    requireSlot(this[CORE]);
    const offset = +value;
    if (Number.isFinite(offset)) this[CORE].state.lineDashOffset = offset;
  }
}
