// Writes the records that commands share. play.ts reads them.
import type { Matrix } from "../geometry/matrix.ts";
import { KEPT_LENGTH, type PathData } from "../geometry/path.ts";
import type { Clip } from "./clip.ts";
import { CAPS, JOINS, NONE, PATH_DATA, QUALITIES } from "./layout.ts";
import type { Bitmap, Picture } from "./picture.ts";
import { copyOfPen, copyOfStyle, OPERATORS, type Paint, type Pen, type Style } from "./style.ts";

const FIRST_CAPACITY = 256;
/**
 * Each copy touches fresh memory, so lists of middling length grow in leaps. The leaps end at 4 MB, because all of an
 * array counts towards the next collection, and all of it is cleared when its memory is not fresh.
 */
const CAPACITIES = [2 ** 10, 2 ** 12, 2 ** 16, 2 ** 19];
/** Below this many numbers a loop beats making a view to copy. */
const SHORT_PATH = 64;
/** Recent paths are found by their size. A `WeakMap` makes paths that are drawn once a third slower. */
const PATH_SLOTS = 256;
/** Rough sizes of objects. */
const OBJECT_BYTES = 200;
const STOP_BYTES = 100;
/** Counting all of a very deep nest again for each short list would take quadratic time. */
const MOST_COUNTED_CLIPS = 64;

/** Remembers the last value of one kind, and where its record is. */
interface Latest<Value> {
  value: Value | null;
  at: number;
}

/** Where a path's record is, and what state of the path that holds. */
interface WrittenPath {
  readonly path: PathData;
  readonly length: number;
  readonly edition: number | undefined;
  readonly at: number;
}

const latest = <Value>(): Latest<Value> => ({ value: null, at: NONE });

export class Records {
  numbers: Float64Array;
  length = 0;
  readonly resources: unknown[] = [];
  readonly pictures: Picture[] = [];
  /** About how much memory the resources keep alive. */
  heldBytes = 0;
  /** The work of the drawings in patterns, counted each time that one is taken up. */
  patternWork = 0;
  readonly #indices = new Map<object, number>();
  /** The style's transform and the path's take turns. */
  readonly #transforms = [latest<Matrix>(), latest<Matrix>()];
  readonly #style = latest<Style>();
  readonly #pen = latest<Pen>();
  readonly #paint = latest<Paint>();
  readonly #paths = new Array<WrittenPath | undefined>(PATH_SLOTS);

  /** `numbers` is storage to use again. */
  constructor(numbers: Float64Array = new Float64Array(FIRST_CAPACITY)) {
    this.numbers = numbers;
  }

  /** Returns where the `count` numbers go. It may replace `numbers`. */
  reserve(count: number): number {
    const at = this.length;
    if (at + count > this.numbers.length) this.#grow(at + count);
    this.length = at + count;
    return at;
  }

  #grow(length: number): void {
    const larger = new Float64Array(CAPACITIES.find((capacity) => capacity >= length) ?? 4 * length);
    larger.set(this.numbers.subarray(0, this.length));
    this.numbers = larger;
  }

  add(...values: number[]): number {
    const at = this.reserve(values.length);
    for (let i = 0; i < values.length; i++) this.numbers[at + i] = values[i];
    return at;
  }

  /** Holds something that no other command shares. */
  hold(resource: object, bytes: number): number {
    this.heldBytes += OBJECT_BYTES + bytes;
    return this.resources.push(resource) - 1;
  }

  picture(picture: Picture): number {
    if (!this.#indices.has(picture)) {
      this.pictures.push(picture);
      (picture as Bitmap).hold?.();
    }
    return this.#share(picture, picture.byteLength);
  }

  transform(matrix: Matrix, slot: 0 | 1): number {
    const last = this.#transforms[slot];
    if (last.value === matrix) return last.at;
    last.value = matrix;
    last.at = this.add(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
    return last.at;
  }

  style(style: Style): number {
    const last = this.#style;
    if (last.value && isSameStyle(last.value, style)) return last.at;
    const { red, green, blue, alpha } = style.shadowColor;
    last.value = copyOfStyle(style);
    last.at = this.add(
      style.clip ? this.#clip(style.clip) : NONE,
      style.filters.length > 0 ? this.#share(style.filters, OBJECT_BYTES * style.filters.length) : NONE,
      style.globalAlpha,
      OPERATORS.indexOf(style.operator),
      red,
      green,
      blue,
      alpha,
      style.shadowBlur,
      style.shadowOffsetX,
      style.shadowOffsetY,
      +style.imageSmoothingEnabled,
      QUALITIES.indexOf(style.imageSmoothingQuality),
      +style.antialias,
    );
    return last.at;
  }

  pen(pen: Pen): number {
    const last = this.#pen;
    if (last.value && isSamePen(last.value, pen)) return last.at;
    last.value = copyOfPen(pen);
    last.at = this.add(
      pen.lineDash.length > 0 ? this.#share(pen.lineDash, 8 * pen.lineDash.length) : NONE,
      pen.lineWidth,
      CAPS.indexOf(pen.lineCap),
      JOINS.indexOf(pen.lineJoin),
      pen.miterLimit,
      pen.lineDashOffset,
    );
    return last.at;
  }

  paint(paint: Paint): number {
    const last = this.#paint;
    if (last.value === paint) return last.at;
    last.value = paint;
    if (paint.kind === "solid") {
      const { red, green, blue, alpha } = paint.color;
      last.at = this.add(NONE, red, green, blue, alpha);
    } else {
      if (paint.kind === "pattern") this.picture(paint.picture);
      if (paint.kind === "pattern" && paint.picture.kind === "drawing") this.patternWork += paint.picture.work;
      last.at = this.add(this.#share(paint, paint.kind === "pattern" ? 0 : STOP_BYTES * paint.stops.length));
    }
    return last.at;
  }

  /** A path that is filled and then stroked is written once, and so is a glyph or an icon that is drawn all over. */
  path(path: PathData): number {
    const { length, edition, hull } = path;
    const slot = (length + 997 * (hull.right + hull.top)) & (PATH_SLOTS - 1);
    const written = this.#paths[slot];
    if (written?.path === path && written.length === length && written.edition === edition) return written.at;
    const at = this.#writePath(path);
    this.#paths[slot] = { path, length, edition, at };
    return at;
  }

  #writePath({ data, length, hull }: PathData): number {
    if (length > KEPT_LENGTH) return this.add(this.hold({ data, length, hull: hull.inflated(0) }, 8 * length));
    const at = this.add(NONE, length, hull.left, hull.top, hull.right, hull.bottom);
    this.reserve(length);
    const { numbers } = this;
    const first = at + PATH_DATA;
    if (length > SHORT_PATH) numbers.set(data.subarray(0, length), first);
    else for (let i = 0; i < length; i++) numbers[first + i] = data[i];
    return at;
  }

  #clip(clip: Clip): number {
    // A clip keeps those around it alive, whether or not any command names them.
    for (let outer = clip.parent; outer && !this.#indices.has(outer); outer = outer.parent) {
      if (clip.depth - outer.depth > MOST_COUNTED_CLIPS) break;
      this.#share(outer, outer.path.data.byteLength);
    }
    return this.#share(clip, clip.path.data.byteLength);
  }

  #share(resource: object, bytes: number): number {
    let index = this.#indices.get(resource);
    if (index === undefined) {
      index = this.hold(resource, bytes);
      this.#indices.set(resource, index);
    }
    return index;
  }
}

function isSameStyle(a: Style, b: Style): boolean {
  return (
    a.clip === b.clip &&
    a.globalAlpha === b.globalAlpha &&
    a.operator === b.operator &&
    a.shadowColor === b.shadowColor &&
    a.shadowBlur === b.shadowBlur &&
    a.shadowOffsetX === b.shadowOffsetX &&
    a.shadowOffsetY === b.shadowOffsetY &&
    a.filters === b.filters &&
    a.imageSmoothingEnabled === b.imageSmoothingEnabled &&
    a.imageSmoothingQuality === b.imageSmoothingQuality &&
    a.antialias === b.antialias
  );
}

function isSamePen(a: Pen, b: Pen): boolean {
  return (
    a.lineWidth === b.lineWidth &&
    a.lineCap === b.lineCap &&
    a.lineJoin === b.lineJoin &&
    a.miterLimit === b.miterLimit &&
    a.lineDash === b.lineDash &&
    a.lineDashOffset === b.lineDashOffset
  );
}
