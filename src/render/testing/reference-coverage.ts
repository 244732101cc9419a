// The slow, obvious way to find coverage: many sample rows a pixel, each with exact spans.

const ROWS = 256;
/** Crossings are sorted as integers: x in these steps, with the direction in the lowest bit. */
const X_STEPS = 2 ** 16;

/** The share of each pixel, from 0 to 1, that is inside the polygons by `rule`. */
export function polygonCoverage(polygons, rule, size) {
  const edges = polygons.flatMap((polygon) => polygon.map((point, i) => [...polygon.at(i - 1), ...point]));
  const coverage = new Float64Array(size * size);
  const crossings = new Int32Array(edges.length);
  for (let top = 0; top < size; top++) {
    const near = Float64Array.from(
      edges.filter((e) => Math.min(e[1], e[3]) < top + 1 && Math.max(e[1], e[3]) > top).flat(),
    );
    for (let row = 0; row < ROWS; row++) {
      const count = findCrossings(near, top + (row + 0.5) / ROWS, size, crossings);
      addSpans(crossings.subarray(0, count).sort(), rule === "evenodd" ? 1 : -1, coverage, top * size);
    }
  }
  return coverage;
}

function findCrossings(edges, y, size, crossings) {
  let count = 0;
  for (let i = 0; i < edges.length; i += 4) {
    const y0 = edges[i + 1];
    const y1 = edges[i + 3];
    if (y0 <= y === y1 <= y) continue;
    const x = edges[i] + ((y - y0) * (edges[i + 2] - edges[i])) / (y1 - y0);
    crossings[count++] = 2 * Math.round(Math.max(0, Math.min(x, size)) * X_STEPS) + (y1 < y0 ? 1 : 0);
  }
  return count;
}

function addSpans(crossings, insideBits, coverage, rowStart) {
  for (let i = 0, winding = 0; i < crossings.length; i++) {
    winding += crossings[i] & 1 ? 1 : -1;
    if (!(winding & insideBits)) continue;
    const left = (crossings[i] >> 1) / X_STEPS;
    const right = (crossings[i + 1] >> 1) / X_STEPS;
    for (let x = Math.floor(left); x < right; x++)
      coverage[rowStart + x] += (Math.min(right, x + 1) - Math.max(left, x)) / ROWS;
  }
}

export const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export function cubicPoints(controls, steps = 600) {
  return range(steps + 1, (i) => {
    const t = i / steps;
    const weights = [(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t, t ** 3];
    return [0, 1].map((axis) => weights.reduce((sum, weight, k) => sum + weight * controls[k][axis], 0));
  });
}

export function ellipsePoints(x, y, radiusX, radiusY, start = 0, sweep = 2 * Math.PI, steps = 400) {
  return range(steps + 1, (i) => {
    const angle = start + (sweep * i) / steps;
    return [x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle)];
  });
}

const signedArea = (points) =>
  points.reduce((sum, [x, y], i) => sum + x * points.at(i - 1)[1] - y * points.at(i - 1)[0], 0);

function headingBetween([x0, y0], [x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  return [(x1 - x0) / length, (y1 - y0) / length];
}

/** A stroked polyline as convex pieces, all wound the same way, to fill by the nonzero rule. */
export function strokePieces(polyline, { lineWidth, lineCap, lineJoin, miterLimit = 10 }, isClosed = false) {
  const radius = lineWidth / 2;
  const points = (isClosed ? [...polyline, polyline[0]] : polyline).filter(
    (point, i, all) => i === 0 || Math.hypot(point[0] - all[i - 1][0], point[1] - all[i - 1][1]) > 1e-9,
  );
  const headings = points.slice(1).map((point, i) => headingBetween(points[i], point));
  if (headings.length === 0) return [];
  const step = ([x, y], [dx, dy], ahead, left) => [
    x + radius * (ahead * dx + left * dy),
    y + radius * (ahead * dy - left * dx),
  ];
  const fan = ([x, y], [dx, dy], side, sweep) => {
    const start = Math.atan2(-dx * side, dy * side);
    return [[x, y], ...ellipsePoints(x, y, radius, radius, start, sweep * side, Math.ceil(sweep * 60) + 1)];
  };
  const pieces = headings.map((heading, i) => [
    step(points[i], heading, 0, 1),
    step(points[i + 1], heading, 0, 1),
    step(points[i + 1], heading, 0, -1),
    step(points[i], heading, 0, -1),
  ]);
  for (let i = isClosed ? 0 : 1; i < headings.length; i++) {
    const [before, after, corner] = [headings.at(i - 1), headings[i], points[i]];
    const turn = Math.atan2(before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1]);
    const side = turn < 0 ? -1 : 1;
    const hasTip = lineJoin === "miter" && 1 / Math.cos(turn / 2) <= miterLimit;
    const tip = hasTip ? [step(corner, before, Math.abs(Math.tan(turn / 2)), side)] : [];
    const flat = [corner, step(corner, before, 0, side), ...tip, step(corner, after, 0, side)];
    pieces.push(lineJoin === "round" ? fan(corner, before, side, Math.abs(turn)) : flat);
  }
  const ends = [
    [points[0], headings[0].map((part) => -part)],
    [points.at(-1), headings.at(-1)],
  ];
  for (const [end, outward] of isClosed ? [] : ends) {
    if (lineCap === "round") pieces.push(fan(end, outward, 1, Math.PI));
    if (lineCap === "square") pieces.push([0, 1, 1, 0].map((ahead, i) => step(end, outward, ahead, i < 2 ? 1 : -1)));
  }
  return pieces.map((piece) => (signedArea(piece) < 0 ? piece.toReversed() : piece));
}

/** The parts of an open polyline that a dash pattern keeps. */
export function dashPolyline(points, pattern, offset) {
  const distances = [0];
  for (let i = 1; i < points.length; i++) {
    distances.push(distances[i - 1] + Math.hypot(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]));
  }
  const total = distances.at(-1);
  const pointAt = (distance) => {
    const i = Math.max(
      1,
      distances.findIndex((reached) => reached >= distance),
    );
    const share = (distance - distances[i - 1]) / (distances[i] - distances[i - 1] || 1);
    return [0, 1].map((axis) => points[i - 1][axis] + share * (points[i][axis] - points[i - 1][axis]));
  };
  const dashes = [];
  for (let start = -offset, index = 0; start < total; start += pattern[index++ % pattern.length]) {
    const [from, to] = [Math.max(start, 0), Math.min(start + pattern[index % pattern.length], total)];
    if (index % 2 === 1 || to <= from) continue;
    dashes.push([pointAt(from), ...points.filter((_, i) => distances[i] > from && distances[i] < to), pointAt(to)]);
  }
  return dashes;
}
