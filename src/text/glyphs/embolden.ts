import { Path, type PathData, walkPath } from "../../geometry/path.ts";

/** A point of a control polygon, which stands for every point in a row that repeats it. */
interface Corner {
  readonly x: number;
  readonly y: number;
  /** Each point's x and y, to be moved in place. */
  readonly places: number[][];
}

/** How far a sharp tip may move, in multiples of the distance: the default miter limit of Skia's pen. */
const MITER_LIMIT = 4;

/** How far synthetic bold moves each edge: half of Skia's pen, 1/24 of the size at 9 px and 1/32 from 36 px. */
export function boldDistance(size: number): number {
  const progress = Math.min(Math.max((size - 9) / (36 - 9), 0), 1);
  return (size * (1 / 24 + progress * (1 / 32 - 1 / 24))) / 2;
}

/**
 * Thickens an outline by moving each side of its control polygons outwards, which for the
 * gentle curves of a glyph is close to the true offset (Tiller and Hanson) and keeps one contour.
 */
export function embolden(path: PathData, distance: number): Path {
  const contours = controlPolygonsOf(path);
  const polygons = contours.map(cornersOf);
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
      for (const place of corner.places) {
        place[0] = corner.x + (inY + outY) * reach;
        place[1] = corner.y - (inX + outX) * reach;
      }
    });
  }
  return withPoints(path, contours.flat());
}

function controlPolygonsOf(path: PathData): number[][][] {
  const contours: number[][][] = [];
  const add = (...points: number[][]): unknown => contours[contours.length - 1].push(...points);
  walkPath(path, {
    moveTo: (x, y) => contours.push([[x, y]]),
    lineTo: (x, y) => add([x, y]),
    conicTo: (x1, y1, x, y) => add([x1, y1], [x, y]),
    cubicTo: (x1, y1, x2, y2, x, y) => add([x1, y1], [x2, y2], [x, y]),
    close() {},
  });
  return contours;
}

/** The same segments, through other points. */
function withPoints(path: PathData, points: number[][]): Path {
  const moved = new Path();
  let taken = 0;
  const next = (): [number, number] => points[taken++] as [number, number];
  walkPath(path, {
    moveTo: () => moved.moveTo(...next()),
    lineTo: () => moved.lineTo(...next()),
    conicTo: (_x1, _y1, _x, _y, weight) => moved.conicTo(...next(), ...next(), weight),
    cubicTo: () => moved.cubicTo(...next(), ...next(), ...next()),
    close: () => moved.close(),
  });
  return moved;
}

function cornersOf(points: number[][]): Corner[] {
  const corners: Corner[] = [];
  for (const point of points) {
    const [x, y] = point;
    const last = corners.at(-1);
    if (last?.x === x && last.y === y) last.places.push(point);
    else corners.push({ x, y, places: [point] });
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
