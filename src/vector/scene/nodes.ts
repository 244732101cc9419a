// A scene is a drawing in the imaging model that PDF and SVG share: nodes painted over one another, each with a clip,
// an opacity and a blend mode. It has no other operator, no shadow and no transform but a group's.
import { BLACK, type Color } from "../../color/color.ts";
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path, type PathData } from "../../geometry/path.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Clip } from "../../list/clip.ts";
import type { FilterStep } from "../../list/drawing-effect.ts";
import type { GlyphRun } from "../../list/glyphs.ts";
import type { Bitmap } from "../../list/picture.ts";
import type { BLEND_MODES, FillRule, Filter, GradientPaint, Pen, SolidPaint } from "../../list/style.ts";

export type BlendMode = "normal" | (typeof BLEND_MODES)[number];

/** Its transform leads to the node's space, and its stops reach from 0 to 1. */
export type Gradient = GradientPaint & { readonly transform: Matrix };

/** Content that repeats. Along an axis on which the pattern does not, the step puts the copies out of sight. */
export interface Tiles {
  readonly kind: "tiles";
  readonly nodes: readonly Node[];
  readonly width: number;
  readonly height: number;
  readonly stepX: number;
  readonly stepY: number;
  /** From the tile's space to the node's. */
  readonly transform: Matrix;
}

export type Ink = SolidPaint | Gradient | Tiles;

export interface Stroke {
  readonly pen: Pen;
  /** From the pen's space to the node's; invertible. */
  readonly transform: Matrix;
}

interface Composited {
  /** Holds all that shows. */
  readonly extent: Bounds;
  readonly clip: Clip | null;
  readonly alpha: number;
  readonly blend: BlendMode;
}

export interface Region {
  readonly path: PathData;
  readonly toDevice: Matrix;
  readonly rule: FillRule;
}

export interface Shape extends Composited, Region {
  readonly kind: "shape";
  readonly stroke: Stroke | null;
  readonly ink: Ink;
  readonly antialias: boolean;
}

export interface Text extends Composited {
  readonly kind: "text";
  readonly run: GlyphRun;
  /** From the run's own space. */
  readonly toDevice: Matrix;
  readonly stroke: Stroke | null;
  readonly ink: Ink;
  /** A shadow is only seen, and text whose picture is elsewhere is only read. */
  readonly role: "seen and read" | "seen" | "read";
}

export interface Image extends Composited {
  readonly kind: "image";
  readonly bitmap: Bitmap;
  /** From the bitmap's pixels. */
  readonly toDevice: Matrix;
  /** The part that shows, unless all does. */
  readonly crop: Rectangle | null;
  readonly isSmooth: boolean;
}

/** An SVG image's filter, which is always a group's first. Its result is transparent outside `region`. */
export interface Graph {
  readonly kind: "graph";
  readonly steps: readonly FilterStep[];
  readonly region: Bounds;
}

/** Its nodes blend with each other alone. The result is transformed, filtered, masked and clipped, in that order. */
export interface Group extends Composited {
  readonly kind: "group";
  readonly nodes: readonly Node[];
  readonly transform: Matrix | null;
  /** Whether other groups may have the very same nodes, which a file should then hold once. */
  readonly isShared: boolean;
  readonly filters: readonly (Filter | Graph)[];
  /** The group is multiplied by the grey that these make on black. */
  readonly mask: readonly Node[] | null;
  /** Cut out of the group. They do not overlap, and the even-odd rule holds for each. */
  readonly holes: readonly Region[];
  /** Whether it lies wholly on what is opaque already. */
  readonly keepsAlpha: boolean;
  /** How deep groups are nested in it, itself included. */
  readonly depth: number;
  /** How many nodes it has, at any depth. */
  readonly size: number;
}

export type Node = Shape | Text | Image | Group;

export const WHITE: Color = { red: 1, green: 1, blue: 1, alpha: 1 };
export const PLAINLY = { clip: null, alpha: 1, blend: "normal" } as const;

export const overlap = (a: Bounds, b: Bounds): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const holds = (outer: Bounds, inner: Bounds): boolean =>
  outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom;

export const boundsOf = ({ x, y, width, height }: Rectangle): Bounds => Bounds.between(x, y, x + width, y + height);

export const rectangleIn = ({ left, top, right, bottom }: Bounds): Rectangle => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});

export const sizeOf = (node: Node): number => (node.kind === "group" ? node.size : 1);

export const hasBlending = (nodes: readonly Node[]): boolean => nodes.some((node) => node.blend !== "normal");

/** The whole units that it touches. */
export const roundedOut = ({ left, top, right, bottom }: Bounds): Bounds =>
  new Bounds().set(Math.floor(left), Math.floor(top), Math.ceil(right), Math.ceil(bottom));

export function pathOf({ left, top, right, bottom }: Bounds): Path {
  const path = new Path();
  path.rect(left, top, right - left, bottom - top);
  return path;
}

export function extentOf(nodes: readonly Node[]): Bounds {
  const extent = new Bounds();
  for (const node of nodes) extent.add(node.extent);
  return extent;
}

export function flatShape({ path, toDevice, rule }: Region, extent: Bounds, color = BLACK): Shape {
  const ink = { kind: "solid", color } as const;
  return { kind: "shape", extent, ...PLAINLY, path, toDevice, rule, stroke: null, ink, antialias: true };
}

export function flatRectangle(bounds: Bounds, color?: Color): Shape {
  return flatShape({ path: pathOf(bounds), toDevice: Matrix.IDENTITY, rule: "nonzero" }, bounds, color);
}

export function imageNode(bitmap: Bitmap, toDevice: Matrix, isSmooth: boolean): Image {
  const extent = Bounds.between(0, 0, bitmap.width, bitmap.height).through(toDevice);
  return { kind: "image", extent, ...PLAINLY, bitmap, toDevice, crop: null, isSmooth };
}

export function group(nodes: readonly Node[], traits: Partial<Group> = {}): Group {
  let [depth, size] = [0, 1];
  for (const node of traits.mask ? nodes.concat(traits.mask) : nodes) {
    if (node.kind === "group") depth = Math.max(depth, node.depth);
    size += sizeOf(node);
  }
  const { transform = null } = traits;
  return {
    kind: "group",
    extent: traits.extent ?? (transform ? extentOf(nodes).through(transform) : extentOf(nodes)),
    ...PLAINLY,
    transform,
    isShared: false,
    filters: [],
    mask: null,
    holes: [],
    keepsAlpha: false,
    ...traits,
    nodes,
    depth: depth + 1,
    size,
  };
}

/** One node for all of them. Null if there are none. */
export function together(given: readonly (Node | null)[]): Node | null {
  const nodes = given.filter((node) => node !== null);
  if (nodes.length === 0) return null;
  return nodes.length === 1 && nodes[0].blend === "normal" ? nodes[0] : group(nodes);
}

/** The node, which blends normally, as it is composited. Null if nothing of it shows. */
export function composited(node: Node | null, clip: Clip | null, alpha: number, blend: BlendMode): Node | null {
  if (!node || alpha === 0) return null;
  if (!clip && alpha === 1 && blend === "normal") return node;
  const extent = clip ? node.extent.intersection(clip.extent) : node.extent;
  if (extent.isEmpty) return null;
  if (clip && node.clip) return group([node], { extent, clip, alpha, blend });
  return { ...node, extent, clip: clip ?? node.clip, alpha: alpha * node.alpha, blend };
}

/** The clips that one lies in, outermost first, and then itself. */
export function chainOf(clip: Clip | null): Clip[] {
  const chain: Clip[] = [];
  for (let next = clip; next; next = next.parent) chain.push(next);
  return chain.reverse();
}
