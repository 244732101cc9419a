// A path repeated along a stroke, in place of its dashes.
import { Matrix } from "../../../../geometry/matrix.ts";
import { addCurve, contoursOf } from "../../../../geometry/operations/contours.ts";
import { type Curve, curveOf, isLine, pointAt, startOf } from "../../../../geometry/operations/curve.ts";
import { MAX_DASHES } from "../../../../geometry/operations/cut.ts";
import { type MeasuredContour, measure } from "../../../../geometry/operations/measure.ts";
import { along, leftOf, type Point } from "../../../../geometry/operations/point.ts";
import { outlineStroke } from "../../../../geometry/operations/stroke.ts";
import { Path, type PathData } from "../../../../geometry/path.ts";
import type { Backend } from "../../../../list/backend.ts";
import type { Paint, Pen, Style } from "../../../../list/style.ts";
import type { DashFit } from "../state.ts";
import { inUserSpace, PathRelay } from "./figures.ts";

/** As in Skia, only the marker's points follow the path, and a line gets a control point so that it can bend. */
function addBent(markers: Path, marker: Path, course: MeasuredContour, distance: number): void {
  const bent = ({ x, y }: Point): Point => {
    const { point, heading } = course.placeAt(distance + x);
    return along(point, leftOf(heading), -y);
  };
  const bendable = (curve: Curve): Curve =>
    isLine(curve) ? curveOf(...[0, 0.5, 1].map((t) => pointAt(curve, t))) : curve;
  for (const { curves, isClosed } of contoursOf(marker)) {
    const start = bent(startOf(curves[0]));
    markers.moveTo(start.x, start.y);
    for (const { points, weight } of curves.map(bendable)) addCurve(markers, { points: points.map(bent), weight });
    if (isClosed) markers.close();
  }
}

export class Markers extends PathRelay {
  constructor(
    next: Backend,
    private readonly marker: Path,
    private readonly fit: DashFit,
  ) {
    super(next);
  }

  protected takes(_: Paint, pen: Pen | null): boolean {
    return pen !== null && pen.lineDash[0] > 0;
  }

  /** A marker that ends closed is filled, and any other is stroked. */
  override stroke(path: PathData, toDevice: Matrix, pen: Pen, paint: Paint, style: Style): void {
    if (!this.takes(paint, pen)) {
      super.stroke(path, toDevice, pen, paint, style);
      return;
    }
    const course = inUserSpace(path, toDevice, style);
    const shape = contoursOf(this.marker).at(-1)?.isClosed ? this.marker : outlineStroke(this.marker, pen);
    const markers = course && this.#along(course, shape, pen);
    if (markers?.isEmpty === false) this.next.fill(markers, style.transform, "nonzero", paint, style);
  }

  #along(path: Path, shape: Path, { lineDash: [step], lineDashOffset }: Pen): Path {
    const { contours, length } = measure(path);
    if (length / step > MAX_DASHES) throw new RangeError(`A path is limited to ${MAX_DASHES} dash markers`);
    const first = ((-lineDashOffset % step) + step) % step;
    const markers = new Path();
    for (const course of contours) {
      for (
        let i = 0, distance = course.start + first;
        distance < course.end;
        distance = course.start + first + ++i * step
      ) {
        if (this.fit === "follow") {
          addBent(markers, shape, course, distance);
          continue;
        }
        const { point, heading } = course.placeAt(distance);
        const { x, y } = this.fit === "turn" ? heading : { x: 1, y: 0 };
        markers.addPath(shape, new Matrix(x, y, -y, x, point.x, point.y));
      }
    }
    return markers;
  }
}
