// Between the layout of a path (see `Verb`) and curves.
import { Verb } from "../abi";
import { extent, Point, xOf, yOf } from "../outline/point";
import { Curve, Degree, newCurve, newLine, Windings } from "./curve";
import { List } from "./list";

/** Relative to their size, points closer than this differ only by rounding. */
const NOISE: f64 = 1e-13;

/** Segments of no length are left out. Returns where the next one starts. */
function addCurve(curves: List<Curve>, curve: Curve, passes: Windings): Point {
  if (curve.size <= NOISE * extent(curve.start)) return curve.start;
  curve.passes = passes;
  curves.push(curve);
  return curve.end;
}

/** However short it is, since a loop with a gap has no inside. */
function closeLoop(curves: List<Curve>, last: Point, start: Point, passes: Windings): void {
  if (!v128.any_true(f64x2.ne(last, start))) return;
  const line = newLine(last, start);
  line.passes = passes;
  curves.push(line);
}

/** As a fill sees a path: each subpath with a line back to its start. */
export function readPath(from: usize, to: usize, passes: Windings, curves: List<Curve>): void {
  let start = f64x2.splat(0);
  let last = start;
  for (let at = from; at < to; ) {
    const verb = i32(load<f64>(at));
    at += 8;
    if (verb === Verb.Move) {
      closeLoop(curves, last, start, passes);
      start = last = v128.load(at);
      at += 16;
    } else if (verb === Verb.Line) {
      last = addCurve(curves, newLine(last, v128.load(at)), passes);
      at += 16;
    } else if (verb === Verb.Conic) {
      const conic = newCurve(Degree.Conic, last, v128.load(at), v128.load(at), v128.load(at, 16));
      conic.weight = load<f64>(at, 32);
      last = addCurve(curves, conic, passes);
      at += 40;
    } else if (verb === Verb.Cubic) {
      last = addCurve(
        curves,
        newCurve(Degree.Cubic, last, v128.load(at), v128.load(at, 16), v128.load(at, 32)),
        passes,
      );
      at += 48;
    }
  }
  closeLoop(curves, last, start, passes);
}

@unmanaged
export class Output {
  private least: Point;
  private most: Point;
  data: List<f64>;
  /** For each contour: where it ends in `data`, and the left, top, right and bottom of its points. */
  placements: List<f64>;

  begin(start: Point): void {
    this.least = this.most = start;
    this.data.push(Verb.Move);
    this.addPoint(start);
  }

  /** The same kind of curve, exactly, but for its `end`. It runs backwards if `to` is less than `from`. */
  addPart(curve: Curve, from: f64, to: f64, end: Point): void {
    const isWhole = abs(to - from) === 1;
    this.data.push(curve.isLine ? Verb.Line : curve.degree === Degree.Conic ? Verb.Conic : Verb.Cubic);
    if (!curve.isLine) {
      this.addPoint(isWhole ? (from === 0 ? curve.afterStart : curve.beforeEnd) : curve.blossom(from, to, from));
    }
    if (curve.degree === Degree.Cubic) {
      this.addPoint(isWhole ? (from === 0 ? curve.beforeEnd : curve.afterStart) : curve.blossom(from, to, to));
    }
    this.addPoint(end);
    if (curve.degree !== Degree.Conic) return;
    const ends = sqrt(curve.weightBetween(from, from) * curve.weightBetween(to, to));
    this.data.push(isWhole ? curve.weight : curve.weightBetween(from, to) / ends);
  }

  close(): void {
    this.data.push(Verb.Close);
    this.placements.push(this.data.length);
    pushPoint(this.placements, this.least);
    pushPoint(this.placements, this.most);
  }

  private addPoint(point: Point): void {
    this.least = f64x2.pmin(this.least, point);
    this.most = f64x2.pmax(this.most, point);
    pushPoint(this.data, point);
  }
}

function pushPoint(numbers: List<f64>, point: Point): void {
  numbers.push(xOf(point));
  numbers.push(yOf(point));
}
