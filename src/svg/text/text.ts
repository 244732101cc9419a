// `<text>`: placed clusters become runs of glyphs, with their paint and their decorations.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Glyph, GlyphRun } from "../../list/glyphs.ts";
import { Decorator } from "../../text/block/decoration.ts";
import { withEffects } from "../resolve/effects.ts";
import { fillBrush, strokeBrush } from "../resolve/paint.ts";
import type { Scope } from "../resolve/scope.ts";
import type { Style } from "../style/properties.ts";
import { type Brush, groupOf, type Node, rectangleOf } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { type Content, contentOf, type Span } from "./characters.ts";
import { layOut, type PlacedCluster } from "./layout.ts";

const DECORATION_EMS = 0.1;

const isMove = ({ a, b, c, d }: Matrix): boolean => a === 1 && b === 0 && c === 0 && d === 1;

/** Clusters that lie on one baseline, the same way up, are drawn together. */
function rowsOf(clusters: readonly PlacedCluster[]): PlacedCluster[][] {
  const rows: PlacedCluster[][] = [];
  for (const [i, cluster] of clusters.entries()) {
    const last = clusters[i - 1];
    const goesOn =
      last?.span === cluster.span &&
      last.isRightToLeft === cluster.isRightToLeft &&
      isMove(last.transform) &&
      isMove(cluster.transform) &&
      last.transform.f === cluster.transform.f &&
      last.transform.e <= cluster.transform.e;
    if (goesOn) rows[rows.length - 1].push(cluster);
    else rows.push([cluster]);
  }
  return rows;
}

/** In the space of the row's first cluster. */
function runOf(row: readonly PlacedCluster[]): GlyphRun {
  const { span, isRightToLeft, transform } = row[0];
  const text = (isRightToLeft ? row.toReversed() : row).map((cluster) => cluster.text).join("");
  const [glyphs, positions, clusters]: [Glyph[], number[], number[]] = [[], [], []];
  const bounds = new Bounds();
  let [advance, glyphSize, done] = [0, 0, 0];
  for (const cluster of row) {
    const left = cluster.transform.e - transform.e;
    for (const [i, glyph] of cluster.glyphs.entries()) {
      const [x, y, ink] = [left + cluster.offsets[2 * i], cluster.offsets[2 * i + 1], glyph.bounds];
      glyphs.push(glyph);
      positions.push(x, y);
      clusters.push(isRightToLeft ? text.length - done - cluster.text.length : done);
      bounds.add(ink, x, y);
      glyphSize = Math.max(glyphSize, ink.right - ink.left, ink.bottom - ink.top);
    }
    done += cluster.text.length;
    advance = left + cluster.advance;
  }
  const hasColor = glyphs.some(({ color }) => color);
  const word = { text, isRightToLeft, glyphs, positions, clusters, advance, bounds, glyphSize, hasColor };
  const { font, request } = span.font;
  const isExact = span.style["text-rendering"] === "geometricprecision" || !isMove(transform);
  return { text, words: [word], x: 0, y: 0, squeeze: 1, size: font.size, isExact, request };
}

/** In painting order. A gradient stays where it is in the text's space, however a glyph is turned. */
function brushesOf(style: Style, scope: Scope, box: Rectangle, toText: Matrix): Brush[] {
  return style["paint-order"].flatMap((part) => {
    const brush = part !== "markers" && (part === "fill" ? fillBrush : strokeBrush)(style, scope, () => box);
    if (!brush || brush.paint.kind === "solid") return brush || [];
    const transform = toText.invert()?.multiply(brush.paint.transform ?? Matrix.IDENTITY);
    return transform ? { ...brush, paint: { ...brush.paint, transform } } : [];
  });
}

/** A line has the paint of the element that asks for it, and lies where Chromium puts it. */
function decorationsOf(
  [{ span, transform }]: readonly PlacedCluster[],
  length: number,
  isOver: boolean,
  scope: Scope,
  box: Rectangle,
): Node[] {
  const { font, ascent } = span.font;
  const thickness = font.size * DECORATION_EMS;
  const tops = { underline: thickness / 2, overline: -ascent - thickness, "line-through": -ascent / 3 - thickness / 2 };
  return (scope.isClipping ? [] : span.style.decorated).flatMap((style) => {
    const lines = style["text-decoration-line"] ?? [];
    const decoration = {
      lines,
      style: style["text-decoration-style"],
      color: null,
      text: "",
      thickness: () => thickness,
    };
    const path = new Decorator(font, decoration, 0, tops).pathOf(length, isOver);
    scope.pass.host.budget.spend("pathNumbers", 64 + path.length);
    const brushes = path.isEmpty ? [] : brushesOf(style, scope, box, transform);
    return brushes.map((brush): Node => ({ kind: "shape", path, rule: "nonzero", brush, antialias: true }));
  });
}

function nodeOf(row: readonly PlacedCluster[], scope: Scope, bounds: Bounds): Node {
  const { span, transform } = row[0];
  const box = rectangleOf(bounds);
  const run = runOf(row);
  const [{ advance, glyphs }] = run.words;
  const brushes = glyphs.length > 0 ? brushesOf(span.style, scope, box, transform) : [];
  const children = [
    ...decorationsOf(row, advance, false, scope, box),
    ...brushes.map((brush): Node => ({ kind: "text", run, brush })),
    ...decorationsOf(row, advance, true, scope, box),
  ];
  return groupOf(children, transform);
}

/** Groups the rows as their spans nest, so that the opacity, mask or filter of each applies to all of it at once. */
function nested(rows: readonly PlacedCluster[][], scope: Scope, bounds: Bounds): Node[] {
  const top: Node[] = [];
  const open: { readonly span: Span; readonly nodes: Node[] }[] = [];
  const closeTo = (depth: number): void => {
    while (open.length > depth) {
      const { span, nodes } = open.pop() as (typeof open)[number];
      (open.at(-1)?.nodes ?? top).push(withEffects(groupOf(nodes, Matrix.IDENTITY, bounds), span.style, scope, false));
    }
  };
  for (const row of rows) {
    const spans: Span[] = [];
    for (let { span } = row[0]; span.parent; span = span.parent) spans.push(span);
    scope.pass.host.budget.spend("styleSteps", spans.reverse().length);
    closeTo(open.findLastIndex(({ span }, i) => span === spans[i]) + 1);
    for (const span of spans.slice(open.length)) open.push({ span, nodes: [] });
    (open.at(-1)?.nodes ?? top).push(nodeOf(row, scope, bounds));
  }
  closeTo(0);
  return top;
}

export function resolveContent(content: Content, style: Style, scope: Scope): Node {
  const clusters = layOut(content, style, scope);
  const bounds = new Bounds();
  for (const { span, advance, transform } of clusters) {
    bounds.add(Bounds.between(0, -span.font.ascent, advance, span.font.descent).through(transform));
  }
  const rows = rowsOf(clusters).filter(([{ span }]) => span.style.visibility === "visible");
  return groupOf(nested(rows, scope, bounds), Matrix.IDENTITY, bounds);
}

export function resolveText(element: Element, style: Style, scope: Scope): Node {
  return resolveContent(contentOf(element, style, scope), style, scope);
}
