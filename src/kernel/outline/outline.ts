// Path in, polygon out. Each function returns whether there is anything to fill.
import { Curve } from "./curve";
import { dashSubpath, startDashing } from "./dash";
import { flattenCurve } from "./flatten";
import { reader, readSubpath, setPathEnd, subpathStart } from "./path";
import { pen } from "./pen";
import { Point } from "./point";
import { measureOutline, outline } from "./polygon";
import { strokeCurve } from "./stroke-curve";
import { beginStroke, endStroke, strokeLine } from "./stroker";

@unmanaged
class Flattener {
  // @inline
  line(_: Point, to: Point): void {
    outline.add(to);
  }

  // @inline
  curve(curve: Curve): void {
    flattenCurve(curve, outline);
  }
}

@unmanaged
class Stroker {
  // @inline
  line(_: Point, to: Point): void {
    strokeLine(to);
  }

  // @inline
  curve(curve: Curve): void {
    strokeCurve(curve, pen.join);
  }
}

export function outlineFill(path: usize, end: usize): bool {
  outline.clear();
  setPathEnd(end);
  for (let at = path; at < end; ) {
    outline.add(subpathStart(at));
    at = readSubpath<Flattener>(at);
    outline.close();
  }
  return measureOutline();
}

/** With a `dashPeriod` of 0 the stroke is solid. */
export function outlineStroke(path: usize, end: usize, dashPeriod: f64, dashPhase: f64): bool {
  outline.clear();
  setPathEnd(end);
  if (dashPeriod > 0) startDashing(dashPeriod, dashPhase);
  for (let at = path; at < end; ) {
    if (dashPeriod > 0) {
      at = dashSubpath(at);
    } else {
      beginStroke(subpathStart(at));
      at = readSubpath<Stroker>(at);
      endStroke(reader.wasClosed);
    }
  }
  return measureOutline();
}
