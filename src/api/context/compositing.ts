import { OPERATORS, type OperatorName } from "../../list/style.ts";
import { matchEnum, requireSlot } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

export type GlobalCompositeOperation = Exclude<OperatorName, "clear">;
export type ImageSmoothingQuality = "low" | "medium" | "high";

const OPERATOR_NAMES = [...OPERATORS, "normal"] as const;
const QUALITIES = ["low", "medium", "high"] as const;

export abstract class CanvasCompositing extends ContextMixin {
  get globalAlpha(): number {
    return this[CORE].state.globalAlpha;
  }

  set globalAlpha(value: number) {
    requireSlot(this[CORE]);
    const alpha = +value;
    if (alpha >= 0 && alpha <= 1) this[CORE].state.globalAlpha = alpha;
  }

  get globalCompositeOperation(): GlobalCompositeOperation {
    return this[CORE].state.operator as GlobalCompositeOperation;
  }

  set globalCompositeOperation(value: GlobalCompositeOperation | "clear" | "normal") {
    requireSlot(this[CORE]);
    const operator = matchEnum(value, OPERATOR_NAMES);
    if (operator) this[CORE].state.operator = operator === "normal" ? "source-over" : operator;
  }
}

export abstract class CanvasImageSmoothing extends ContextMixin {
  get imageSmoothingEnabled(): boolean {
    return this[CORE].state.imageSmoothingEnabled;
  }

  set imageSmoothingEnabled(value: boolean) {
    this[CORE].state.imageSmoothingEnabled = Boolean(value);
  }

  get imageSmoothingQuality(): ImageSmoothingQuality {
    return this[CORE].state.imageSmoothingQuality;
  }

  set imageSmoothingQuality(value: ImageSmoothingQuality) {
    requireSlot(this[CORE]);
    const quality = matchEnum(value, QUALITIES);
    if (quality) this[CORE].state.imageSmoothingQuality = quality;
  }
}
