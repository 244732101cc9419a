import { cropOutline } from "./crop";
import { cross, dot, length, POINT_BYTES, subtract, yOf } from "./point";
import { outline } from "./polygon";

/** Whether the origin is inside the outline by `rule`, or within `slack` (well under 1) of an edge. */
export function containsOrigin(rule: i32, slack: f64): bool {
  cropOutline(-1, -1, 1, 1);
  let winding = 0;
  let at = outline.points;
  for (let contour = 0; contour < outline.contourCount; contour++) {
    const end = outline.contourEnd(contour);
    for (let from = v128.load(end - POINT_BYTES); at < end; at += POINT_BYTES) {
      const to = v128.load(at);
      const edge = subtract(to, from);
      const side = cross(from, to);
      const isAlongside = dot(from, edge) < 0 && dot(to, edge) > 0;
      const isAtEnd = min(length(from), length(to)) <= slack && length(edge) > 0;
      if (isAtEnd || (isAlongside && abs(side) <= slack * length(edge))) return true;
      if (yOf(from) <= 0 && yOf(to) > 0 && side > 0) winding++;
      if (yOf(from) > 0 && yOf(to) <= 0 && side < 0) winding--;
      from = to;
    }
  }
  return (winding & rule) !== 0;
}
