// An SVG image once it is resolved: no CSS, units or references are left. A node may be in the tree more than once.
import type { Color } from "../color/color.ts";
import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Path, type PathData } from "../geometry/path.ts";
import { tightBoundsOf } from "../geometry/tight-bounds.ts";
import type { Rectangle } from "../list/backend.ts";
import type { FilterStep, SoftMask } from "../list/drawing-effect.ts";
import { penReach } from "../list/extent.ts";
import type { GlyphRun } from "../list/glyphs.ts";
import type { Bitmap } from "../list/picture.ts";
import type { FillRule, GradientPaint, OperatorName, Pen, SolidPaint } from "../list/style.ts";

export type Node = Group | Shape | Text | Image | Layer | Clipped | Masked | Filtered | Link;

export interface Group {
  readonly kind: "group";
  readonly transform: Matrix;
  readonly children: readonly Node[];
  /** Gives the bounding box in place of the children, which may be unpainted, have markers or be clipped away. */
  readonly geometry: PathData | Bounds | Node | null;
}

/** A pattern. Its tile has a corner at the origin. */
export interface Tiles {
  readonly kind: "tiles";
  readonly content: Node;
  readonly width: number;
  readonly height: number;
  readonly transform: Matrix;
}

export interface Brush {
  readonly paint: SolidPaint | GradientPaint | Tiles;
  readonly opacity: number;
  /** Null to fill. */
  readonly pen: Pen | null;
  /** Whether the pen is measured on the page and not in user space. */
  readonly keepsWidth: boolean;
}

export interface Shape {
  readonly kind: "shape";
  readonly path: PathData;
  readonly rule: FillRule;
  readonly brush: Brush;
  readonly antialias: boolean;
}

export interface Text {
  readonly kind: "text";
  /** It has one word. */
  readonly run: GlyphRun;
  readonly brush: Brush;
}

/** At its own size, from the origin. */
export interface Image {
  readonly kind: "image";
  readonly bitmap: Bitmap;
  readonly isSmooth: boolean;
}

export interface Layer {
  readonly kind: "layer";
  readonly child: Node;
  readonly opacity: number;
  readonly operator: OperatorName;
}

export interface Outline {
  readonly path: PathData;
  readonly transform: Matrix;
  readonly rule: FillRule;
}

export interface Clipped extends Outline {
  readonly kind: "clip";
  readonly child: Node;
  /** Whether it ends on whole pixels while it is upright, as a marker's does in Chromium. */
  readonly isSnapped?: boolean;
}

export interface Masked {
  readonly kind: "mask";
  readonly child: Node;
  readonly mask: Node;
  readonly channel: SoftMask["channel"];
}

/** In place of a drawing, it may show a node. */
export interface TreeStep extends Omit<FilterStep, "operation"> {
  readonly operation: FilterStep["operation"] | { readonly kind: "node"; readonly node: Node };
}

export interface Filtered {
  readonly kind: "filter";
  readonly child: Node;
  readonly region: Rectangle;
  /** They measure from the corner of the region. */
  readonly steps: readonly TreeStep[];
}

export interface Link {
  readonly kind: "link";
  readonly child: Node;
  readonly url: string;
}

export function groupOf(
  children: readonly Node[],
  transform = Matrix.IDENTITY,
  geometry: Group["geometry"] = null,
): Group {
  return { kind: "group", transform, children, geometry };
}

export const solidBrush = (color: Color, pen: Pen | null = null): Brush => ({
  paint: { kind: "solid", color },
  opacity: 1,
  pen,
  keepsWidth: false,
});

export const shapeOf = (path: PathData, brush: Brush, rule: FillRule = "nonzero"): Shape => ({
  kind: "shape",
  path,
  rule,
  brush,
  antialias: true,
});

export const faded = (child: Node, opacity: number): Node =>
  opacity < 1 ? { kind: "layer", child, opacity, operator: "source-over" } : child;

export const NOTHING = groupOf([]);

export const edgesOf = ({ x, y, width, height }: Rectangle): Bounds => new Bounds().set(x, y, x + width, y + height);

export function rectangleOf({ left, top, right, bottom }: Bounds): Rectangle {
  return left <= right
    ? { x: left, y: top, width: right - left, height: bottom - top }
    : { x: 0, y: 0, width: 0, height: 0 };
}

export function pathOfRectangle({ x, y, width, height }: Rectangle): Path {
  const path = new Path();
  path.rect(x, y, width, height);
  return path;
}

export function clippedTo(rectangle: Rectangle, child: Node): Clipped {
  return {
    kind: "clip",
    child,
    path: pathOfRectangle(rectangle),
    transform: Matrix.IDENTITY,
    rule: "nonzero",
  };
}

/** Unlike `Bounds.add`, this counts a box that is only a line. */
function unionOf(boxes: readonly Bounds[], transform: Matrix): Bounds {
  const all = new Bounds();
  for (const { left, top, right, bottom } of boxes) {
    if (!(left <= right && top <= bottom)) continue;
    all.addPoint(left, top);
    all.addPoint(right, bottom);
  }
  return transform === Matrix.IDENTITY || all.left > all.right ? all : all.through(transform);
}

/** Nests of groups and shared nodes would otherwise be measured over and over. */
function remembered(measure: (node: Node) => Bounds): (node: Node) => Bounds {
  const known = new WeakMap<Node, Bounds>();
  return (node) => {
    const bounds = known.get(node) ?? measure(node);
    known.set(node, bounds);
    return bounds;
  };
}

/** The standard's object bounding box, in the space around the node. */
export const boxOf: (node: Node) => Bounds = remembered((node) => {
  if ("child" in node) return boxOf(node.child);
  if (node.kind !== "group") return new Bounds();
  const { geometry, children, transform } = node;
  if (!geometry) return unionOf(children.map(boxOf), transform);
  return unionOf(
    [geometry instanceof Bounds ? geometry : "kind" in geometry ? boxOf(geometry) : tightBoundsOf(geometry)],
    transform,
  );
});

const withPen = (bounds: Bounds, { pen }: Brush): Bounds => bounds.inflated(pen ? penReach(pen, Matrix.IDENTITY) : 0);

/** Holds all that the node paints. */
export const inkOf: (node: Node) => Bounds = remembered((node) => {
  switch (node.kind) {
    case "group":
      return unionOf(node.children.map(inkOf), node.transform);
    case "shape":
      return withPen(node.path.hull, node.brush);
    case "text": {
      const { x, y, words } = node.run;
      return withPen(unionOf([words[0].bounds], Matrix.IDENTITY.translate(x, y)), node.brush);
    }
    case "image":
      return Bounds.between(0, 0, node.bitmap.width, node.bitmap.height);
    case "layer":
    case "link":
      return inkOf(node.child);
    case "clip":
      return inkOf(node.child).intersection(unionOf([node.path.hull], node.transform));
    case "mask":
      return inkOf(node.child).intersection(inkOf(node.mask));
    case "filter":
      return edgesOf(node.region);
  }
});
