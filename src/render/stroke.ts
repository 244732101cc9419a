import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { FINEST_DASH_PERIOD, Rule } from "../kernel/abi.ts";
import { CAPS, JOINS } from "../list/commands.ts";
import { outlineReach } from "../list/extent.ts";
import type { Pen } from "../list/style.ts";
import type { Box } from "./box.ts";
import { OutlinedPath, outlineWithin } from "./outlined-path.ts";
import { currentKernel } from "./working-set.ts";

/** At the reference precision, dashes are drawn one by one until they are this much finer. */
const REFERENCE_DASH_SHARE = 1 / 8;

export class StrokedPath extends OutlinedPath {
  declare readonly pen: Pen;
  /** From the pen's space to the device; invertible. */
  declare readonly transform: Matrix;
  /** 0 for a solid line. */
  declare readonly dashPeriod: number;
  /** The share of ink in dashes too fine to draw one by one, or else 1. */
  declare readonly density: number;
  /** Whether `prepare` has chosen to sample it. */
  declare private isDense: boolean;

  constructor(path: PathData, toDevice: Matrix, pen: Pen, transform: Matrix, antialias: boolean, isReference = false) {
    super(path, toDevice, Rule.NonZero, antialias, isReference);
    const finest = FINEST_DASH_PERIOD * (isReference ? REFERENCE_DASH_SHARE : 1);
    let period = 0;
    for (const length of pen.lineDash) period += length;
    const isTooFine = period > 0 && period * Math.max(transform.scaleX, transform.scaleY) < finest;
    this.pen = pen;
    this.transform = transform;
    this.dashPeriod = isTooFine ? 0 : Math.min(period, Number.MAX_VALUE);
    this.density = isTooFine ? inkedLength(pen) / period : 1;
    this.isDense = false;
  }

  override prepare(view: Box, dx: number, dy: number): Box | null {
    this.isDense = false;
    if (this.dashPeriod === 0 && this.antialias && !this.isReference) {
      const start = this.load(this.toDevice, dx, dy);
      this.usePen();
      this.isDense = currentKernel().exports.outlineDenseLines(start, start + 8 * this.path.length) !== 0;
    }
    return this.isDense ? outlineWithin(view) : super.prepare(view, dx, dy);
  }

  override paint(box: Box, part: Box): void {
    if (this.isDense) currentKernel().exports.paintDenseStroke(part.left, part.top, part.right, part.bottom);
    else super.paint(box, part);
  }

  /** Where a dash falls depends on all of the path before it. */
  protected reach(): number {
    return this.dashPeriod > 0 ? Infinity : outlineReach(this.pen, this.transform);
  }

  private usePen(): void {
    const { lineWidth, lineCap, lineJoin, miterLimit } = this.pen;
    const { a, b, c, d } = this.transform;
    currentKernel().exports.setPen(lineWidth, CAPS.indexOf(lineCap), JOINS.indexOf(lineJoin), miterLimit, a, b, c, d);
  }

  protected outline(start: number, end: number): boolean {
    const { exports, heap } = currentKernel();
    const { pen, dashPeriod } = this;
    this.usePen();
    if (dashPeriod === 0) return exports.outlineStroke(start, end, 0, 0) !== 0;
    const dashes = exports.reserveDashes(pen.lineDash.length);
    heap.doubles.set(pen.lineDash, dashes >>> 3);
    const phase = pen.lineDashOffset % dashPeriod;
    return exports.outlineStroke(start, end, dashPeriod, phase < 0 ? phase + dashPeriod : phase) !== 0;
  }
}

/** The dashes of one period, and as much of the gaps as their caps fill. */
function inkedLength({ lineDash, lineCap, lineWidth }: Pen): number {
  const capLength = { butt: 0, round: (lineWidth * Math.PI) / 4, square: lineWidth }[lineCap];
  return lineDash.reduce((sum, length, i) => sum + (i % 2 === 0 ? length : Math.min(length, capLength)), 0);
}
