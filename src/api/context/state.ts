import type { ReportedColorSpace } from "../dom-types.ts";
import { domError, requireSlot } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";
import type { ContextAttributes } from "./settings.ts";

export abstract class CanvasState extends ContextMixin {
  save(): void {
    this[CORE].push();
  }

  restore(): void {
    const core = this[CORE];
    if (core.state.isLayer) throw domError("InvalidStateError", "restore() has no matching save() inside the layer");
    if (core.depth > 0) core.pop();
  }

  reset(): void {
    this[CORE].backing.clear();
    this[CORE].resetState();
  }

  /** Always false: the pixels live in ordinary memory. */
  isContextLost(): boolean {
    requireSlot(this[CORE]);
    return false;
  }

  getContextAttributes(): ContextAttributes & { colorSpace: ReportedColorSpace } {
    const { attributes } = this[CORE];
    return { ...attributes, colorSpace: attributes.colorSpace as ReportedColorSpace };
  }
}
