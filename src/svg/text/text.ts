// `<text>`: placed clusters become runs of glyphs, with their paint and their decorations.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { withEffects } from "../resolve/effects.ts";
import { fillBrush, strokeBrush } from "../resolve/paint.ts";
import type { Scope } from "../resolve/scope.ts";
import { runsVertically, type Style } from "../style/properties.ts";
import { type Brush, groupOf, type Node, rectangleOf } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { contentOf, type Span } from "./characters.ts";
import { DECORATION_EMS, decorated, type Look } from "./decorations.ts";
import { layOut, type PlacedCluster } from "./layout.ts";
import { finishedRow, runOf } from "./rows.ts";

const isMove = ({ a, b, c, d }: Matrix): boolean => a === 1 && b === 0 && c === 0 && d === 1;
const isQuarterTurn = ({ a, b, c, d }: Matrix): boolean => a === 0 && b === 1 && c === -1 && d === 0;

/** How far along the baseline of `from` the cluster at `to` starts. Negative if it is not further along that line. */
function distanceAlong(from: Matrix, to: Matrix): number {
  if (isMove(from) && isMove(to) && from.f === to.f) return to.e - from.e;
  return isQuarterTurn(from) && isQuarterTurn(to) && from.e === to.e ? to.f - from.f : -1;
}

/** Clusters that lie on one baseline, the same way up, are drawn together. */
function rowsOf(clusters: readonly PlacedCluster[]): PlacedCluster[][] {
  const rows: PlacedCluster[][] = [];
  for (const [i, cluster] of clusters.entries()) {
    const last = clusters[i - 1];
    const goesOn =
      last?.span === cluster.span &&
      last.level % 2 === cluster.level % 2 &&
      last.isUpright === cluster.isUpright &&
      distanceAlong(last.transform, cluster.transform) >= 0;
    if (goesOn) rows[rows.length - 1].push(cluster);
    else rows.push([cluster]);
  }
  return rows;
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

/** Where Chromium puts a span's decorations. In a vertical line, the underline clears the squares of upright letters. */
function placesOf({ style, font: { font, ascent, descent } }: Span): Omit<Look, "brushes"> {
  const thickness = font.size * DECORATION_EMS;
  const underline = runsVertically(style) ? (font.size + descent - ascent) / 2 + thickness / 4 : thickness / 2;
  return { thickness, tops: { underline, overline: -ascent - thickness, "line-through": -ascent / 3 - thickness / 2 } };
}

/** In the space of the row's first cluster. Upright clusters are each a run, turned back from the line's direction. */
function glyphsOf(row: readonly PlacedCluster[], lefts: readonly number[], scope: Scope, box: Rectangle): Node[] {
  const { span, transform, isUpright } = row[0];
  const painted = (clusters: readonly PlacedCluster[], starts: readonly number[], toText: Matrix): Node[] => {
    const run = runOf(
      clusters,
      starts,
      span.style["text-rendering"] === "geometricprecision" || !(isMove(toText) || isQuarterTurn(toText)),
    );
    const brushes = run.words[0].glyphs.length > 0 ? brushesOf(span.style, scope, box, toText) : [];
    return brushes.map((brush) => ({ kind: "text", run, brush }));
  };
  if (!isUpright) return painted(row, lefts, transform);
  return row.map((cluster, i) => {
    const turn = new Matrix(0, -1, 1, 0, lefts[i], (span.font.descent - span.font.ascent) / 2);
    return groupOf(painted([cluster], [0], transform.multiply(turn)), turn);
  });
}

function nodeOf(row: readonly PlacedCluster[], scope: Scope, bounds: Bounds): Node {
  const { span, transform, isUpright } = row[0];
  const box = rectangleOf(bounds);
  const lefts = row.map((cluster, i) => i && distanceAlong(transform, cluster.transform));
  const glyphs = glyphsOf(row, lefts, scope, box);
  if (scope.isClipping) return groupOf(glyphs, transform);
  const length = lefts[row.length - 1] + row[row.length - 1].advance;
  const word = isUpright || span.style.decorated.length === 0 ? null : runOf(row, lefts, true).words[0];
  // A line has the paint of the element that asks for it.
  const lookOf = (asker: Style): Look => ({ ...placesOf(span), brushes: brushesOf(asker, scope, box, transform) });
  const text = groupOf(decorated(glyphs, span, length, word, scope, lookOf), transform);
  let anchor: Span | null = span;
  while (anchor && anchor.element.tag !== "a") anchor = anchor.parent;
  return finishedRow(text, span.style, scope, anchor?.element);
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

export function resolveText(element: Element, style: Style, scope: Scope): Node {
  const clusters = layOut(contentOf(element, style, scope), style, scope);
  const bounds = new Bounds();
  for (const { span, advance, transform } of clusters) {
    bounds.add(Bounds.between(0, -span.font.ascent, advance, span.font.descent).through(transform));
  }
  const rows = rowsOf(clusters).filter(([{ span }]) => span.style.visibility === "visible");
  return groupOf(nested(rows, scope, bounds), Matrix.IDENTITY, bounds);
}
