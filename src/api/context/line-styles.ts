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
    const width = +value;
    const { state } = this[CORE];
    if (width > 0 && width < Infinity) state.lineWidth = width;
  }

  get lineCap(): CanvasLineCap {
    return this[CORE].state.lineCap;
  }

  set lineCap(value: CanvasLineCap) {
    const cap = matchEnum(value, CAPS);
    const { state } = this[CORE];
    if (cap) state.lineCap = cap;
  }

  get lineJoin(): CanvasLineJoin {
    return this[CORE].state.lineJoin;
  }

  set lineJoin(value: CanvasLineJoin) {
    const join = matchEnum(value, JOINS);
    const { state } = this[CORE];
    if (join) state.lineJoin = join;
  }

  get miterLimit(): number {
    return this[CORE].state.miterLimit;
  }

  set miterLimit(value: number) {
    const limit = +value;
    const { state } = this[CORE];
    if (limit > 0 && limit < Infinity) state.miterLimit = limit;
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
    const offset = +value;
    const { state } = this[CORE];
    if (Number.isFinite(offset)) state.lineDashOffset = offset;
  }
}
