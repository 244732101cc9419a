// Writes the records that commands point to, each only if it differs from the last of its kind. play.ts reads them.
import type { Matrix } from "../geometry/matrix.ts";
import { KEPT_LENGTH, type PathData } from "../geometry/path.ts";
import { LONG_PATH } from "../kernel/abi.ts";
import { CAPS, JOINS } from "./commands.ts";
import { isPlain } from "./effects.ts";
import { Holdings } from "./holdings.ts";
import { InkField, NONE, PathField, PenField } from "./layout.ts";
import { copyOfPen, copyOfStyle, isSamePen, isSameStyle, type Paint, type Pen, type Style } from "./style.ts";

const FIRST_CAPACITY = 256;
/**
 * Each copy touches fresh memory, so lists of middling length grow in leaps. The leaps end at 4 MB, because all of an
 * array counts towards the next collection, and all of it is cleared when its memory is not fresh.
 */
const CAPACITIES = [2 ** 10, 2 ** 12, 2 ** 16, 2 ** 19];
/** Below this many numbers a loop beats making a view to copy. */
const SHORT_PATH = 32;
/** Recent paths are found by their size. A `WeakMap` makes paths that are drawn once a third slower. */
const PATH_SLOTS = 256;

/** Where a path's record is, and what state of the path that holds. */
interface WrittenPath {
  readonly path: PathData;
  length: number;
  edition: number | undefined;
  at: number;
}

/** Each method returns where its record is. */
export class Records {
  numbers: Float64Array;
  length = 0;
  readonly holdings = new Holdings();
  /** The work of the drawings in patterns, counted each time that one is taken up. */
  patternWork = 0;
  /** Whether the last style, with its transform, is one that the kernel can play. */
  isStylePlain = false;
  isTransformPlain = false;
  #transform: Matrix | null = null;
  #transformAt = NONE;
  #pathTransform: Matrix | null = null;
  #pathTransformAt = NONE;
  #style: Style | null = null;
  #styleAt = NONE;
  #paint: Paint | null = null;
  #globalAlpha = NaN;
  #inkAt = NONE;
  #pen: Pen | null = null;
  #penAt = NONE;
  readonly #paths = new Array<WrittenPath | undefined>(PATH_SLOTS);

  /** `numbers` is storage to use again. */
  constructor(numbers: Float64Array = new Float64Array(FIRST_CAPACITY)) {
    this.numbers = numbers;
  }

  /** Room for `count` numbers. It may replace `numbers`. */
  reserve(count: number): number {
    const at = this.length;
    if (at + count > this.numbers.length) this.#grow(at + count);
    this.length = at + count;
    return at;
  }

  three(first: number, second: number, third: number): number {
    const at = this.reserve(3);
    const { numbers } = this;
    numbers[at] = first;
    numbers[at + 1] = second;
    numbers[at + 2] = third;
    return at;
  }

  four(first: number, second: number, third: number, fourth: number): number {
    const at = this.reserve(4);
    const { numbers } = this;
    numbers[at] = first;
    numbers[at + 1] = second;
    numbers[at + 2] = third;
    numbers[at + 3] = fourth;
    return at;
  }

  transform(matrix: Matrix): number {
    if (matrix !== this.#transform) {
      this.#transformAt = matrix === this.#pathTransform ? this.#pathTransformAt : this.#matrix(matrix);
      this.#transform = matrix;
      this.isTransformPlain = matrix.isInvertible;
    }
    return this.#transformAt;
  }

  pathTransform(matrix: Matrix): number {
    if (matrix !== this.#pathTransform) {
      this.#pathTransformAt = matrix === this.#transform ? this.#transformAt : this.#matrix(matrix);
      this.#pathTransform = matrix;
    }
    return this.#pathTransformAt;
  }

  style(style: Style): number {
    if (this.#style === null || !isSameStyle(this.#style, style)) {
      this.#style = copyOfStyle(style);
      this.#styleAt = this.holdings.addStyle(this.#style);
      this.isStylePlain = isPlain(style);
    }
    return this.#styleAt;
  }

  /** A command with no paint has only the alpha. */
  ink(paint: Paint | null, globalAlpha: number): number {
    if (paint === this.#paint && globalAlpha === this.#globalAlpha) return this.#inkAt;
    const at = this.reserve(InkField.Count);
    const { numbers } = this;
    numbers[at + InkField.Paint] = NONE;
    numbers[at + InkField.GlobalAlpha] = globalAlpha;
    if (paint?.kind === "solid") {
      const { color } = paint;
      numbers[at + InkField.Red] = color.red;
      numbers[at + InkField.Green] = color.green;
      numbers[at + InkField.Blue] = color.blue;
      numbers[at + InkField.Alpha] = color.alpha;
    } else if (paint) {
      numbers[at + InkField.Paint] = this.holdings.addPaint(paint);
      if (paint.kind === "pattern" && paint.picture.kind === "drawing") this.patternWork += paint.picture.work;
    }
    this.#paint = paint;
    this.#globalAlpha = globalAlpha;
    this.#inkAt = at;
    return at;
  }

  pen(pen: Pen): number {
    if (this.#pen !== null && isSamePen(this.#pen, pen)) return this.#penAt;
    const at = this.reserve(PenField.Count);
    const { numbers } = this;
    numbers[at + PenField.Dashes] = pen.lineDash.length > 0 ? this.holdings.addDashes(pen.lineDash) : NONE;
    numbers[at + PenField.Width] = pen.lineWidth;
    numbers[at + PenField.Cap] = CAPS.indexOf(pen.lineCap);
    numbers[at + PenField.Join] = JOINS.indexOf(pen.lineJoin);
    numbers[at + PenField.MiterLimit] = pen.miterLimit;
    numbers[at + PenField.DashOffset] = pen.lineDashOffset;
    this.#pen = copyOfPen(pen);
    this.#penAt = at;
    return at;
  }

  /** A path that is filled and then stroked is written once, and so is a glyph or an icon that is drawn all over. */
  path(path: PathData): number {
    const { length, edition, hull } = path;
    // A path that can change is most likely a context's own, which needs only one slot.
    const slot = edition ? 0 : (length + 997 * (hull.right + hull.top)) & (PATH_SLOTS - 1);
    let written = this.#paths[slot];
    if (written?.path !== path) written = this.#paths[slot] = { path, length: NONE, edition, at: NONE };
    if (written.length !== length || written.edition !== edition) {
      written.at = length >= LONG_PATH ? this.#longPath(path) : this.#shortPath(path);
      written.length = length;
      written.edition = edition;
    }
    return written.at;
  }

  #shortPath({ data, length, hull }: PathData): number {
    const at = this.reserve(PathField.Data + length);
    const { numbers } = this;
    numbers[at + PathField.Length] = length;
    numbers[at + PathField.Resource] = NONE;
    numbers[at + PathField.Left] = hull.left;
    numbers[at + PathField.Top] = hull.top;
    numbers[at + PathField.Right] = hull.right;
    numbers[at + PathField.Bottom] = hull.bottom;
    const first = at + PathField.Data;
    if (length > SHORT_PATH) numbers.set(data.subarray(0, length), first);
    else for (let i = 0; i < length; i++) numbers[first + i] = data[i];
    return at;
  }

  #longPath({ data, length, hull }: PathData): number {
    const held = { data: length > KEPT_LENGTH ? data : data.slice(0, length), length, hull: hull.inflated(0) };
    const at = this.reserve(PathField.Resource + 1);
    this.numbers[at + PathField.Length] = length;
    this.numbers[at + PathField.Resource] = this.holdings.addPath(held);
    return at;
  }

  #matrix({ a, b, c, d, e, f }: Matrix): number {
    const at = this.three(a, b, c);
    this.three(d, e, f);
    return at;
  }

  #grow(length: number): void {
    const larger = new Float64Array(CAPACITIES.find((capacity) => capacity >= length) ?? 4 * length);
    larger.set(this.numbers.subarray(0, this.length));
    this.numbers = larger;
  }
}
