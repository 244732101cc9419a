import { Bounds } from "../../geometry/bounds.ts";
import { type Path, walkPath } from "../../geometry/path.ts";
import { Verb } from "../../kernel/abi.ts";

export type Edges = [left: number, top: number, right: number, bottom: number];

/** Its points start with the one that it is drawn from. Only a conic has a weight other than 1. */
interface Segment {
  readonly verb: Verb;
  readonly xs: number[];
  readonly ys: number[];
  readonly weight: number;
}

const COMMANDS = { [Verb.Move]: "M", [Verb.Line]: "L", [Verb.Conic]: "Q", [Verb.Cubic]: "C", [Verb.Close]: "Z" };
/** An eighth of a quarter circle is within 1.2e-5 radii of a parabola. */
const ARC_HALVINGS = 3;

function segmentsOf(path: Path): Segment[] {
  const segments: Segment[] = [];
  const add = (verb: Verb, xs: number[], ys: number[], weight = 1): void => {
    const last = segments.at(-1);
    segments.push({ verb, xs: [last?.xs.at(-1) ?? 0, ...xs], ys: [last?.ys.at(-1) ?? 0, ...ys], weight });
  };
  walkPath(path, {
    moveTo: (x, y) => add(Verb.Move, [x], [y]),
    lineTo: (x, y) => add(Verb.Line, [x], [y]),
    conicTo: (x1, y1, x, y, weight) => add(Verb.Conic, [x1, x], [y1, y], weight),
    cubicTo: (x1, y1, x2, y2, x, y) => add(Verb.Cubic, [x1, x2, x], [y1, y2, y]),
    close: () => add(Verb.Close, [], []),
  });
  return segments;
}

function asParabolas(segment: Segment, halvings: number): Segment[] {
  const { verb, weight } = segment;
  if (weight === 1 || halvings === 0) return [segment];
  const halve = ([start, control, end]: number[]): number[][] => {
    const [near, far] = [start, end].map((point) => (point + weight * control) / (1 + weight));
    return [
      [start, near, (near + far) / 2],
      [(near + far) / 2, far, end],
    ];
  };
  const [xs, ys] = [halve(segment.xs), halve(segment.ys)];
  const halfWeight = Math.sqrt((1 + weight) / 2);
  return [0, 1].flatMap((i) => asParabolas({ verb, xs: xs[i], ys: ys[i], weight: halfWeight }, halvings - 1));
}

export function toSvgData(path: Path): string {
  const write = (value: number): number => Number(value.toPrecision(9));
  let text = "";
  for (const segment of segmentsOf(path)) {
    for (const { verb, xs, ys } of asParabolas(segment, ARC_HALVINGS)) {
      const points = xs.map((x, i) => `${write(x)} ${write(ys[i])}`);
      text += COMMANDS[verb] + points.slice(1).join(" ");
    }
  }
  return text;
}

/** The roots of at² + bt + c between 0 and 1, in the form that stays accurate as `a` vanishes. */
function innerRoots(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q].filter((t) => t > 0 && t < 1);
}

/** One coordinate of a segment, at its ends and wherever it turns back. */
function extremesOf(points: number[], weight: number): number[] {
  const [p, q, r, s] = points;
  if (points.length === 4) {
    const at = (t: number, u = 1 - t): number => u * u * (u * p + 3 * t * q) + t * t * (3 * u * r + t * s);
    return [p, s, ...innerRoots(s - p + 3 * (q - r), 2 * (p - 2 * q + r), q - p).map((t) => at(t))];
  }
  if (points.length === 3) {
    const at = (t: number, u = 1 - t): number =>
      (u * u * p + 2 * weight * u * t * q + t * t * r) / (u * u + 2 * weight * u * t + t * t);
    const [span, pull] = [r - p, weight * (q - p)];
    return [p, r, ...innerRoots((weight - 1) * span, span - 2 * pull, pull).map((t) => at(t))];
  }
  return points;
}

function boundsOf(path: Path, reach: (points: number[], weight: number) => number[]): Edges {
  const bounds = new Bounds();
  for (const { verb, xs, ys, weight } of segmentsOf(path)) {
    if (verb === Verb.Move || verb === Verb.Close) continue;
    for (const x of reach(xs, weight)) bounds.addPoint(x, ys[0]);
    for (const y of reach(ys, weight)) bounds.addPoint(xs[0], y);
  }
  const { left, top, right, bottom } = bounds;
  return left <= right ? [left, top, right, bottom] : [0, 0, 0, 0];
}

export const looseBounds = (path: Path): Edges => boundsOf(path, (points) => points);

export const tightBounds = (path: Path): Edges => boundsOf(path, extremesOf);
