import type { Context } from "../libraries.ts";
import type { Random } from "../random.ts";
import { disc, list, TAU } from "../scenes/shapes.ts";
import type { Disc, Point, Region } from "./true-area.ts";

/** The side of the square that is checked. */
export const SIZE = 96;

/** Dense shapes reach up to this far beyond that square, so that all of their edges are on the canvas. */
export const MARGIN = 500;

export type Kind = "simple" | "self-overlapping" | "dense";

export interface Shape extends Region {
  draw(ctx: Context): void;
}

/** Points from their coordinates, x and y in turn. */
const points = (...coordinates: number[]): Point[] =>
  list(coordinates.length / 2, (i) => [coordinates[2 * i], coordinates[2 * i + 1]]);

function polyline(ctx: Context, [first, ...rest]: Point[]): void {
  ctx.moveTo(...first);
  for (const point of rest) ctx.lineTo(...point);
}

const filled = (polygons: Point[][], rule: Region["rule"] = "nonzero"): Shape => ({
  polygons,
  discs: [],
  rule,
  draw(ctx) {
    for (const polygon of polygons) polyline(ctx, polygon);
    ctx.fill(rule);
  },
});

const filledDiscs = (discs: Disc[]): Shape => ({
  polygons: [],
  discs,
  rule: "nonzero",
  draw(ctx) {
    for (const each of discs) {
      disc(ctx, ...each);
      ctx.fill();
    }
  },
});

/** With round joins and caps, a stroke is the union of a box for each segment and a disc for each point. */
const stroked = (spine: Point[], width: number, trace = (ctx: Context) => polyline(ctx, spine)): Shape => ({
  polygons: spine.slice(1).map(([x1, y1], i) => {
    const [x0, y0] = spine[i];
    const scale = width / 2 / Math.hypot(x1 - x0, y1 - y0);
    const [nx, ny] = [(y1 - y0) * scale, (x0 - x1) * scale];
    return points(x0 + nx, y0 + ny, x1 + nx, y1 + ny, x1 - nx, y1 - ny, x0 - nx, y0 - ny);
  }),
  discs: spine.map(([x, y]) => [x, y, width / 2]),
  rule: "nonzero",
  draw(ctx) {
    Object.assign(ctx, { lineWidth: width, lineJoin: "round", lineCap: "round" });
    trace(ctx);
    ctx.stroke();
  },
});

function strokedCubic([a, b, c, d]: Point[], width: number): Shape {
  const at = (t: number, axis: number): number =>
    (1 - t) ** 3 * a[axis] + 3 * (1 - t) ** 2 * t * b[axis] + 3 * (1 - t) * t ** 2 * c[axis] + t ** 3 * d[axis];
  const spine = list(401, (i): Point => [at(i / 400, 0), at(i / 400, 1)]);
  return stroked(spine, width, (ctx) => {
    ctx.moveTo(...a);
    ctx.bezierCurveTo(...b, ...c, ...d);
  });
}

/** Separate lines in one path. */
function strokedLines(lines: Point[][], width: number): Shape {
  const strokes = lines.map((line) => stroked(line, width));
  const { draw } = stroked([], width, (ctx) => {
    for (const line of lines) polyline(ctx, line);
  });
  const polygons = strokes.flatMap((stroke) => stroke.polygons);
  return { polygons, discs: strokes.flatMap((stroke) => stroke.discs), rule: "nonzero", draw };
}

/** Discs in one path. */
const dots = (discs: Disc[]): Shape => ({
  ...filledDiscs(discs),
  draw(ctx) {
    for (const [x, y, radius] of discs) {
      ctx.moveTo(x + radius, y);
      ctx.arc(x, y, radius, 0, TAU);
    }
    ctx.fill();
  },
});

/** Shapes by kind and name, each at a random place within a pixel. */
export function makeShapes(random: Random): Record<Kind, Record<string, Shape>> {
  const near = (value: number): number => value + random();
  const about = (...coordinates: number[]): Point[] => points(...coordinates.map(near));
  const triangle = about(9, 12, 86, 30, 30, 85);
  const [x, y, phase] = [near(47), near(47), random()];
  const star = list(
    7,
    (i): Point => [x + 43 * Math.cos(phase + (TAU * 3 * i) / 7), y + 43 * Math.sin(phase + (TAU * 3 * i) / 7)],
  );
  const [top, bottom] = [near(40), near(52)];
  const anywhere = (): Point => [random() * 1000 - 450, random() * 1000 - 450];
  return {
    simple: {
      triangle: filled([triangle]),
      slivers: filled(list(8, (i) => about(2, 5 + i * 11, 92, 6 + i * 11, 90, 8 + i * 11))),
      "small discs": filledDiscs(
        list(36, (i) => [near(8 + (i % 6) * 15), near(8 + Math.floor(i / 6) * 15), 0.6 + i / 7]),
      ),
      "large disc": filledDiscs([[near(47), near(47), near(40)]]),
      "0.4 px line": stroked(about(4, 20, 90, 61), 0.4),
      "1 px line": stroked(about(4, 20, 90, 81), 1),
      "3 px curve": strokedCubic(about(6, 80, 30, 2, 60, 92, 88, 12), 3),
    },
    "self-overlapping": {
      "star, nonzero": filled([star]),
      "star, evenodd": filled([star], "evenodd"),
      "same shape twice": filled([triangle, triangle]),
      "opposed neighbours": filled([8, 88].map((side) => points(side, 8, top, 8, bottom, 88, side, 88))),
      "5 px zigzag": stroked(
        list(9, (i) => [near(7 + i * 10), near(i % 2 ? 14 : 78)]),
        5,
      ),
      "1.5 px noisy series": stroked(
        list(300, (i) => [3 + i * 0.3, 47 + Math.sin(i / 30) * 22 + random() * 14]),
        1.5,
      ),
      "24 px tight curve": strokedCubic(about(20, 70, 100, 10, -4, 10, 76, 70), 24),
    },
    dense: {
      "series of 20,000": stroked(
        list(20_000, (i) => [i * 0.05 - 450, 47 + Math.sin(i / 300) * 22 + random() * 9]),
        0.5,
      ),
      "1,500 graph edges": strokedLines(
        list(1500, () => list(2, anywhere)),
        0.6,
      ),
      "60,000 dots": dots(list(60_000, () => [...anywhere(), 2.5])),
      "scribble, evenodd": filled([list(1200, anywhere)], "evenodd"),
    },
  };
}
