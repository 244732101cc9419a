// What can be known of where a node is opaque.
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { type PathData, uprightRectangleOf, walkPath } from "../../geometry/path.ts";
import { isOpaqueBitmap } from "./bitmaps.ts";
import { holds, type Ink, type Node, pathOf, type Region } from "./nodes.ts";

/** A path with more numbers is not examined. */
const LONGEST_CONVEX_PATH = 1024;

function isOpaqueInk(ink: Ink): boolean {
  if (ink.kind === "solid") return ink.color.alpha === 1;
  return ink.kind === "tiles" ? ink.nodes.every(isBinary) : ink.stops.every(({ color }) => color.alpha === 1);
}

/** Whether each point is wholly opaque or wholly transparent. */
export function isBinary(node: Node): boolean {
  if (node.kind === "group" && node.keepsAlpha) return true;
  if (node.alpha < 1) return false;
  if (node.kind === "image") return isOpaqueBitmap(node.bitmap);
  if (node.kind !== "group") return isOpaqueInk(node.ink);
  return node.filters.length === 0 && node.nodes.every(isBinary) && (node.mask?.every(isBlackOrWhite) ?? true);
}

function isBlackOrWhite(node: Node): boolean {
  if (node.kind === "group") return isBinary(node) && node.nodes.every(isBlackOrWhite);
  return node.kind !== "image" && node.ink.kind === "solid" && node.ink.color.red % 1 === 0 && isBinary(node);
}

export function rectangleOf({ path, toDevice }: Region): Bounds | null {
  return (toDevice.keepsAxes && uprightRectangleOf(path)?.through(toDevice)) || null;
}

/** The one path inside which the node is opaque, and outside which it is transparent, if there is one. */
export function regionOf(node: Node): Region | null {
  if (node.kind !== "shape" || node.stroke || node.ink.kind !== "solid" || !isBinary(node)) return null;
  const { clip } = node;
  if (!clip || holds(clip.core, node.path.hull.through(node.toDevice))) return node;
  const shared = clip.core.isEmpty ? null : rectangleOf(node)?.intersection(clip.core);
  return shared && !shared.isEmpty ? { path: pathOf(shared), toDevice: Matrix.IDENTITY, rule: "nonzero" } : null;
}

/**
 * Whether the path is one convex figure. A curve is if its control polygon is, and a polygon is if it always turns
 * the same way and goes round once, so that it changes between leftward and rightward twice.
 */
export function isConvex(path: PathData): boolean {
  if (path.length > LONGEST_CONVEX_PATH) return false;
  const subpaths: number[][] = [];
  const add = (...coordinates: number[]): void => void subpaths.at(-1)?.push(...coordinates);
  walkPath(path, {
    moveTo: (x, y) => void subpaths.push([x, y]),
    lineTo: add,
    conicTo: (controlX, controlY, x, y) => add(controlX, controlY, x, y),
    cubicTo: add,
    close() {},
  });
  const [points, ...others] = subpaths.filter(({ length }) => length > 2);
  if (!points || others.length > 0) return false;
  const { left, top, right, bottom } = path.hull;
  const noise = 1e-9 * (right - left + bottom - top);
  const sides: [x: number, y: number][] = [];
  for (let at = 0; at < points.length; at += 2) {
    const next = (at + 2) % points.length;
    const [x, y] = [points[next] - points[at], points[next + 1] - points[at + 1]];
    if (Math.abs(x) + Math.abs(y) > noise) sides.push([x, y]);
  }
  const turns = sides.map(([x, y], i) => {
    const [nextX, nextY] = sides[(i + 1) % sides.length];
    const sine = x * nextY - y * nextX;
    return Math.abs(sine) > noise * (Math.abs(x) + Math.abs(y)) ? Math.sign(sine) : 0;
  });
  const headings = sides.flatMap(([x]) => (Math.abs(x) > noise ? [x > 0] : []));
  const reversals = headings.filter((heading, i) => heading !== headings.at(i - 1)).length;
  return reversals <= 2 && !(turns.includes(1) && turns.includes(-1));
}
