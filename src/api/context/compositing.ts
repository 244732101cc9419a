import { OPERATORS, type OperatorName } from "../../list/style.ts";
import { matchEnum } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

/** Only the context for Node takes these. */
export type CairoOperator = "saturate" | "destination";
export type GlobalCompositeOperation = Exclude<OperatorName, "clear" | CairoOperator>;
export type ImageSmoothingQuality = "low" | "medium" | "high";

export const isCairoOperator = (name: unknown): name is CairoOperator => name === "saturate" || name === "destination";

const OPERATOR_NAMES = [...OPERATORS, "normal"] as const;
const QUALITIES = ["low", "medium", "high"] as const;

export abstract class CanvasCompositing extends ContextMixin {
  get globalAlpha(): number {
    return this[CORE].state.globalAlpha;
  }

  set globalAlpha(value: number) {
    const alpha = +value;
    const { state } = this[CORE];
    if (alpha >= 0 && alpha <= 1) state.globalAlpha = alpha;
  }

  get globalCompositeOperation(): GlobalCompositeOperation {
    return this[CORE].state.operator as GlobalCompositeOperation;
  }

  set globalCompositeOperation(value: GlobalCompositeOperation | "clear" | "normal") {
    const operator = matchEnum(value, OPERATOR_NAMES);
    const { state } = this[CORE];
    if (operator && !isCairoOperator(operator)) state.operator = operator === "normal" ? "source-over" : operator;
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
    const quality = matchEnum(value, QUALITIES);
    const { state } = this[CORE];
    if (quality) state.imageSmoothingQuality = quality;
  }
}
