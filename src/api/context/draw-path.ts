import { Matrix } from "../../geometry/matrix.ts";
import { copyOfPath, Path } from "../../geometry/path.ts";
import { Clip } from "../../list/clip.ts";
import { once } from "../../support/once.ts";
import { isPath2D, type Path2D, toPath } from "../path2d.ts";
import { areFinite, requireArguments, requireSlot, toEnum } from "../webidl.ts";
import { CORE, type ContextCore, ContextMixin } from "./core.ts";

const hitTests = once(() => require("../../render/hit-test.ts") as typeof import("../../render/hit-test.ts"));

export type CanvasFillRule = "nonzero" | "evenodd";

const FILL_RULES = ["nonzero", "evenodd"] as const;

function toFillRule(value: unknown): CanvasFillRule {
  return value === undefined ? "nonzero" : toEnum(value, FILL_RULES, "The fill rule");
}

/** The context's own path took the transform point by point; a Path2D takes it when it is used. */
function toDevice(core: ContextCore, path: Path): Matrix {
  return path === core.path ? Matrix.IDENTITY : core.state.transform;
}

export abstract class CanvasDrawPath extends ContextMixin {
  beginPath(): void {
    this[CORE].path.clear();
  }

  fill(fillRule?: CanvasFillRule): void;
  fill(path: Path2D, fillRule?: CanvasFillRule): void;
  fill(first: unknown = undefined, second: unknown = undefined): void {
    const core = this[CORE];
    const hasPath = arguments.length > 1 || isPath2D(first);
    const path = hasPath ? toPath(first) : core.path;
    const rule = toFillRule(hasPath ? second : first);
    const { backend, state } = core;
    if (!path.isEmpty) backend.fill(path, toDevice(core, path), rule, state.fill.paint, state);
  }

  stroke(): void;
  stroke(path?: Path2D): void;
  stroke(path: Path2D | undefined = undefined): void {
    const core = this[CORE];
    const outline = arguments.length > 0 ? toPath(path) : core.path;
    const { backend, state } = core;
    if (!outline.isEmpty) backend.stroke(outline, toDevice(core, outline), state, state.stroke.paint, state);
  }

  clip(fillRule?: CanvasFillRule): void;
  clip(path: Path2D, fillRule?: CanvasFillRule): void;
  clip(first: unknown = undefined, second: unknown = undefined): void {
    const core = this[CORE];
    const hasPath = arguments.length > 1 || isPath2D(first);
    const path = hasPath ? toPath(first) : core.path;
    const rule = toFillRule(hasPath ? second : first);
    const { backing, state } = core;
    const transform = toDevice(core, path);
    const clip = new Clip(
      state.clip,
      transform.isFinite ? copyOfPath(path) : new Path(),
      transform,
      rule,
      state.antialias,
    );
    backing.checkClip(clip);
    state.clip = clip;
  }

  isPointInPath(x: number, y: number, fillRule?: CanvasFillRule): boolean;
  isPointInPath(path: Path2D, x: number, y: number, fillRule?: CanvasFillRule): boolean;
  isPointInPath(first: unknown, second: unknown, ...rest: unknown[]): boolean {
    requireSlot(this[CORE]);
    requireArguments("isPointInPath", arguments.length, 2);
    const given = [first, second, ...rest];
    const core = this[CORE];
    const hasPath = given.length > 3 || (given.length === 3 && isPath2D(given[0]));
    const path = hasPath ? toPath(given.shift()) : core.path;
    const x = +(given[0] as number);
    const y = +(given[1] as number);
    const rule = toFillRule(given[2]);
    return areFinite(x, y) && hitTests().isInFill(path, toDevice(core, path), rule, x, y);
  }

  isPointInStroke(x: number, y: number): boolean;
  isPointInStroke(path: Path2D, x: number, y: number): boolean;
  isPointInStroke(first: unknown, second: unknown, ...rest: unknown[]): boolean {
    requireSlot(this[CORE]);
    requireArguments("isPointInStroke", arguments.length, 2);
    const given = [first, second, ...rest];
    const core = this[CORE];
    const path = given.length > 2 ? toPath(given.shift()) : core.path;
    const x = +(given[0] as number);
    const y = +(given[1] as number);
    return areFinite(x, y) && hitTests().isInStroke(path, toDevice(core, path), core.state, core.state.transform, x, y);
  }
}
