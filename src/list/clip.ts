import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import { type PathData, uprightRectangleOf } from "../geometry/path.ts";
import { extentOfPath } from "./extent.ts";
import type { FillRule } from "./style.ts";

/** The inside of a path, within the clip before it. It never changes, so a back end can know it by identity. */
export class Clip {
  readonly parent: Clip | null;
  readonly path: PathData;
  readonly toDevice: Matrix;
  readonly rule: FillRule;
  readonly antialias: boolean;
  /** How many clips it is inside. */
  readonly depth: number;
  /** Nothing outside shows. */
  readonly extent: Bounds;
  /** Everything inside shows. Empty unless all the clips so far are upright rectangles. */
  readonly core: Bounds;

  /** `path` must stay as it is. */
  constructor(parent: Clip | null, path: PathData, toDevice: Matrix, rule: FillRule, antialias: boolean) {
    const rectangle = toDevice.keepsAxes ? uprightRectangleOf(path)?.through(toDevice) : undefined;
    const extent = rectangle?.isEmpty === false ? rectangle : extentOfPath(path, toDevice, null, Matrix.IDENTITY);
    const core = rectangle ?? new Bounds();
    this.parent = parent;
    this.path = path;
    this.toDevice = toDevice;
    this.rule = rule;
    this.antialias = antialias;
    this.depth = parent ? parent.depth + 1 : 0;
    this.extent = extent.intersection(parent?.extent ?? extent);
    this.core = parent ? core.intersection(parent.core) : core;
  }
}

/** Keeps something for each clip of the nest that was asked for last. Nests may be too deep for recursion. */
export class ClipNest<Value> {
  readonly #clips: Clip[] = [];
  readonly #values: Value[] = [];
  readonly #enter: (clip: Clip, outer: Value | undefined) => Value;
  readonly #leave: ((value: Value) => void) | undefined;

  constructor(enter: (clip: Clip, outer: Value | undefined) => Value, leave?: (value: Value) => void) {
    this.#enter = enter;
    this.#leave = leave;
  }

  valueFor(clip: Clip): Value {
    if (this.#clips[clip.depth] === clip) return this.#values[clip.depth];
    const fresh: Clip[] = [];
    for (let next: Clip | null = clip; next && this.#clips[next.depth] !== next; next = next.parent) fresh.push(next);
    this.leaveFrom(clip.depth + 1 - fresh.length);
    for (const next of fresh.reverse()) {
      this.#values.push(this.#enter(next, this.#values.at(-1)));
      this.#clips.push(next);
    }
    return this.#values[clip.depth];
  }

  leaveFrom(depth: number): void {
    while (this.#clips.length > depth) {
      const value = this.#values.pop() as Value;
      this.#clips.pop();
      this.#leave?.(value);
    }
  }
}
