import type { Path } from "../../geometry/path.ts";
import { contoursOf } from "./bounds.ts";

/** A point of a control polygon, with every place in the path's data that repeats it. */
interface Corner {
  readonly x: number;
  readonly y: number;
  readonly places: number[];
}

/** How far a sharp tip may move, in multiples of the distance: the default miter limit of Skia's pen. */
const MITER_LIMIT = 4;

/** How far synthetic bold moves each edge: half of Skia's pen, 1/24 of the size at 9 px and 1/32 from 36 px. */
export function boldDistance(size: number): number {
  const progress = Math.min(Math.max((size - 9) / (36 - 9), 0), 1);
  return (size * (1 / 24 + progress * (1 / 32 - 1 / 24))) / 2;
}

/**
 * Thickens an outline in place by moving each side of its control polygons outwards, which for the
 * gentle curves of a glyph is close to the true offset (Tiller and Hanson) and keeps one contour.
 */
export function embolden(path: Path, distance: number): void {
  const polygons = contoursOf(path).map((places) => cornersAt(path.data, places));
  // Outer contours outweigh holes, so the total tells which side the ink is on.
  const outwards = Math.sign(polygons.reduce((sum, polygon) => sum + signedArea(polygon), 0)) * distance;
  for (const polygon of polygons.filter(({ length }) => length > 2)) {
    polygon.forEach((corner, i) => {
      const [inX, inY, inLength] = side(polygon.at(i - 1) as Corner, corner);
      const [outX, outY, outLength] = side(corner, polygon[(i + 1) % polygon.length]);
      const closeness = Math.max(1 + inX * outX + inY * outY, 2 / (MITER_LIMIT * MITER_LIMIT));
      // A notch must not slide past the end of its shorter side, or the contour would loop.
      const slide = ((inY * outX - inX * outY) * outwards) / closeness;
      const room = Math.max(Math.min(inLength, outLength), distance);
      const reach = (outwards / closeness) * (slide > room ? room / slide : 1);
      for (const at of corner.places) {
        path.data[at] = corner.x + (inY + outY) * reach;
        path.data[at + 1] = corner.y - (inX + outX) * reach;
      }
    });
  }
}

function cornersAt(data: Float64Array, places: number[]): Corner[] {
  const corners: Corner[] = [];
  for (const at of places) {
    const [x, y] = [data[at], data[at + 1]];
    const last = corners.at(-1);
    if (last?.x === x && last.y === y) last.places.push(at);
    else corners.push({ x, y, places: [at] });
  }
  const [first, last] = [corners[0], corners[corners.length - 1]];
  if (first === last || first.x !== last.x || first.y !== last.y) return corners;
  return [{ ...first, places: first.places.concat(last.places) }, ...corners.slice(1, -1)];
}

function signedArea(polygon: Corner[]): number {
  return polygon.reduce((sum, { x, y }, i) => {
    const next = polygon[(i + 1) % polygon.length];
    return sum + x * next.y - next.x * y;
  }, 0);
}

function side(from: Corner, to: Corner): [x: number, y: number, length: number] {
  const [x, y] = [to.x - from.x, to.y - from.y];
  const length = Math.sqrt(x * x + y * y);
  return [x / length, y / length, length];
}
