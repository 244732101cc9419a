import { Matrix } from "../../geometry/matrix.ts";
import { DOMMatrix } from "../geometry/dom-matrix.ts";
import { type DOMMatrix2DInit, toMatrix } from "../geometry/matrix-init.ts";
import { areFinite, requireArguments, requireSlot, wrongArgumentCount } from "../webidl.ts";
import { CORE, ContextMixin } from "./core.ts";

export abstract class CanvasTransform extends ContextMixin {
  scale(x: number, y: number): void {
    requireArguments("scale", arguments.length, 2);
    x = +x;
    y = +y;
    const core = this[CORE];
    const { transform } = core.state;
    if (areFinite(x, y)) core.setTransform(transform.scale(x, y));
  }

  rotate(angle: number): void {
    requireSlot(this[CORE]);
    requireArguments("rotate", arguments.length, 1);
    angle = +angle;
    const core = this[CORE];
    if (Number.isFinite(angle)) core.setTransform(core.state.transform.rotate(angle));
  }

  translate(x: number, y: number): void {
    requireArguments("translate", arguments.length, 2);
    x = +x;
    y = +y;
    const core = this[CORE];
    const { transform } = core.state;
    if (areFinite(x, y)) core.setTransform(transform.translate(x, y));
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    requireSlot(this[CORE]);
    requireArguments("transform", arguments.length, 6);
    const matrix = new Matrix(+a, +b, +c, +d, +e, +f);
    const core = this[CORE];
    if (matrix.isFinite) core.setTransform(core.state.transform.multiply(matrix));
  }

  getTransform(): DOMMatrix {
    const { a, b, c, d, e, f } = this[CORE].state.transform;
    return new DOMMatrix([a, b, c, d, e, f]);
  }

  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setTransform(transform?: DOMMatrix2DInit): void;
  setTransform(a: number | DOMMatrix2DInit | undefined = undefined, b = NaN, c = NaN, d = NaN, e = NaN, f = NaN): void {
    requireSlot(this[CORE]);
    const count = arguments.length;
    if (count > 1 && count < 6) throw wrongArgumentCount("setTransform", count, "0, 1 or 6");
    const matrix = count > 1 ? new Matrix(+(a as number), +b, +c, +d, +e, +f) : toMatrix(a as DOMMatrix2DInit);
    if (matrix.isFinite) this[CORE].setTransform(matrix);
  }

  resetTransform(): void {
    this[CORE].setTransform(Matrix.IDENTITY);
  }
}
