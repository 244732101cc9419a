import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { Cap, FINEST_DASH_PERIOD, Join, Rule } from "../kernel/abi.ts";
import type { Pen } from "../list/style.ts";
import { OutlinedPath } from "./shape.ts";
import { currentKernel } from "./working-set.ts";

const CAPS = { butt: Cap.Butt, round: Cap.Round, square: Cap.Square };
const JOINS = { miter: Join.Miter, round: Join.Round, bevel: Join.Bevel };

export class StrokedPath extends OutlinedPath {
  declare readonly pen: Pen;
  /** From the pen's space to the device; invertible. */
  declare readonly transform: Matrix;
  /** 0 for a solid line. */
  declare readonly dashPeriod: number;
  /** The share of ink in dashes too fine to draw one by one, or else 1. */
  declare readonly density: number;

  constructor(path: PathData, toDevice: Matrix, pen: Pen, transform: Matrix, antialias: boolean) {
    super(path, toDevice, Rule.NonZero, antialias);
    let period = 0;
    for (const length of pen.lineDash) period += length;
    const isTooFine = period > 0 && period * Math.max(transform.scaleX, transform.scaleY) < FINEST_DASH_PERIOD;
    this.pen = pen;
    this.transform = transform;
    this.dashPeriod = isTooFine ? 0 : Math.min(period, Number.MAX_VALUE);
    this.density = isTooFine ? inkedLength(pen) / period : 1;
  }

  protected outline(start: number, end: number): boolean {
    const { exports, heap } = currentKernel();
    const { pen, transform, dashPeriod } = this;
    const { a, b, c, d } = transform;
    exports.setPen(pen.lineWidth, CAPS[pen.lineCap], JOINS[pen.lineJoin], pen.miterLimit, a, b, c, d);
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
