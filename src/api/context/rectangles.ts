import { Path } from "../../geometry/path.ts";
import { areFinite, requireArguments, requireSlot } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

const outline = new Path();

export abstract class CanvasRect extends ContextMixin {
  clearRect(x: number, y: number, width: number, height: number): void {
    requireSlot(this[CORE]);
    requireArguments("clearRect", arguments.length, 4);
    x = +x;
    y = +y;
    width = +width;
    height = +height;
    if (!areFinite(x, y, width, height)) return;
    const { backend, state } = this[CORE];
    backend.clear(x, y, width, height, state);
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    requireSlot(this[CORE]);
    requireArguments("fillRect", arguments.length, 4);
    x = +x;
    y = +y;
    width = +width;
    height = +height;
    if (!areFinite(x, y, width, height) || width === 0 || height === 0) return;
    const { backend, state } = this[CORE];
    backend.rectangle(x, y, width, height, state.fill.paint, state);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    requireSlot(this[CORE]);
    requireArguments("strokeRect", arguments.length, 4);
    x = +x;
    y = +y;
    width = +width;
    height = +height;
    if (!areFinite(x, y, width, height) || (width === 0 && height === 0)) return;
    outline.clear();
    outline.rect(x, y, width, height);
    const { backend, state } = this[CORE];
    backend.stroke(outline, state.transform, state, state.stroke.paint, state);
  }
}
