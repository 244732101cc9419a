import { Bounds } from "../../geometry/bounds.ts";
import { type Path, walkPath } from "../../geometry/path.ts";
import { extremesOf } from "../../geometry/tight-bounds.ts";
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

function boundsOf(path: Path, reach: (points: number[], weight: number) => number[]): Edges {
  const bounds = new Bounds();
  for (const { verb, xs, ys, weight } of segmentsOf(path)) {
    if (verb === Verb.Move || verb === Verb.Close) continue;
    for (const x of reach(xs, weight)) bounds.addPoint(x, ys[0]);
    for (const y of reach(ys, weight)) bounds.addPoint(xs[0], y);
  }
  const { left, top, right, bottom } = bounds;
  // As in Skia, a path with no segment lies at its one point.
  return left <= right ? [left, top, right, bottom] : [path.lastX, path.lastY, path.lastX, path.lastY];
}

export const looseBounds = (path: Path): Edges => boundsOf(path, (points) => points);

export const tightBounds = (path: Path): Edges => boundsOf(path, extremesOf);
