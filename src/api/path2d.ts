import { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path.ts";
import { once } from "../support/once.ts";
import { CanvasPath, PATH } from "./canvas-path.ts";
import { CORE } from "./context/core.ts";
import { type DOMMatrix2DInit, toMatrix } from "./geometry/matrix-init.ts";
import { defineInterface, hasSlot, requireArguments } from "./webidl.ts";

const svgPaths = once(() => require("../geometry/svg-path.ts") as typeof import("../geometry/svg-path.ts"));
const measuring = once(
  () => require("../geometry/operations/measure.ts") as typeof import("../geometry/operations/measure.ts"),
);

export interface Path2D extends CanvasPath {}

export class Path2D {
  static {
    defineInterface(Path2D, "Path2D", [CanvasPath]);
  }

  /** An empty path, a copy of another, or SVG path data up to its first error. */
  constructor(path: Path2D | string | undefined = undefined) {
    this[PATH] = newPathFrom(path);
  }

  addPath(path: Path2D, transform: DOMMatrix2DInit = {}): void {
    requireArguments("addPath", arguments.length, 1);
    const other = toPath(path);
    const matrix = arguments.length > 1 ? toMatrix(transform) : Matrix.IDENTITY;
    if (matrix.isFinite) this[PATH].addPath(other, matrix);
  }

  /** Not in the standard. The gaps between subpaths do not count. */
  get length(): number {
    return measuring().measure(this[PATH]).length;
  }

  /** Not in the standard. A negative distance counts back from the end. Null if the path has no length. */
  positionAt(distance: number): { x: number; y: number } | null {
    return measuring().measure(this[PATH]).positionAt(+distance);
  }

  /** Not in the standard. The path's direction at `positionAt(distance)`, in radians, as `rotate` takes it. */
  tangentAt(distance: number): number | null {
    return measuring().measure(this[PATH]).tangentAt(+distance);
  }
}

export function newPathFrom(source: Path2D | string | undefined): Path {
  const path = new Path();
  if (isPath2D(source)) path.addPath(source[PATH], Matrix.IDENTITY);
  else if (source !== undefined) svgPaths().addSvgPath(path, `${source}`);
  return path;
}

let PathClass: new () => Path2D = Path2D;

/** An entry whose Path2D has more members names it here, so that the paths which a context returns have them too. */
export function usePathClass(type: new () => Path2D): void {
  PathClass = type;
}

export function toPath2D(path: Path): Path2D {
  const wrapper = new PathClass();
  wrapper[PATH] = path;
  return wrapper;
}

export function isPath2D(value: unknown): value is Path2D {
  return hasSlot<Path2D>(value, PATH) && !(CORE in value);
}

export function toPath(value: unknown): Path {
  if (isPath2D(value)) return value[PATH];
  throw new TypeError("The path must be a Path2D of this package");
}
