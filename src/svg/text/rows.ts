// A row is clusters of one span that lie on one baseline. It is drawn as one run of glyphs.
import type { Color } from "../../color/color.ts";
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Glyph, GlyphRun } from "../../list/glyphs.ts";
import { once } from "../../support/once.ts";
import { linked } from "../resolve/links.ts";
import type { Scope } from "../resolve/scope.ts";
import { colorOf } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { groupOf, type Node, solidBrush } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import type { Cluster } from "./clusters.ts";

const filters = once(() => require("../resolve/filters.ts") as typeof import("../resolve/filters.ts"));

/** `lefts` says where each cluster starts. */
export function runOf(row: readonly Cluster[], lefts: readonly number[], isExact: boolean): GlyphRun {
  const { span, level } = row[0];
  const isRightToLeft = level % 2 === 1;
  const text = (isRightToLeft ? row.toReversed() : row).map((cluster) => cluster.text).join("");
  const [glyphs, positions, clusters]: [Glyph[], number[], number[]] = [[], [], []];
  const bounds = new Bounds();
  let [advance, glyphSize, done] = [0, 0, 0];
  for (const [at, cluster] of row.entries()) {
    for (const [i, glyph] of cluster.glyphs.entries()) {
      const [x, y, ink] = [lefts[at] + cluster.offsets[2 * i], cluster.offsets[2 * i + 1], glyph.bounds];
      glyphs.push(glyph);
      positions.push(x, y);
      clusters.push(isRightToLeft ? text.length - done - cluster.text.length : done);
      bounds.add(ink, x, y);
      glyphSize = Math.max(glyphSize, ink.right - ink.left, ink.bottom - ink.top);
    }
    done += cluster.text.length;
    advance = lefts[at] + cluster.advance;
  }
  const hasColor = glyphs.some(({ color }) => color);
  const word = { text, isRightToLeft, glyphs, positions, clusters, advance, bounds, glyphSize, hasColor };
  const { font, request } = span.font;
  return { text, words: [word], x: 0, y: 0, squeeze: 1, size: font.size, isExact, request };
}

/** Its glyphs are outlines, so that a file that keeps text as text has the words only once. */
function silhouetteOf(node: Node, color: Color): Node {
  if (node.kind === "group") {
    const children = node.children.map((child) => silhouetteOf(child, color));
    return groupOf(children, node.transform);
  }
  if (node.kind === "clip") return { ...node, child: silhouetteOf(node.child, color) };
  if (node.kind !== "text" && node.kind !== "shape") return node;
  const brush = solidBrush(color, node.brush.pen);
  if (node.kind === "shape") return { ...node, brush };
  const { run } = node;
  const copy = { ...node, brush, run: { ...run, request: run.request && { ...run.request, drawsPaths: true } } };
  return run.words[0].hasColor ? filters().tinted({ ...copy, brush: solidBrush({ ...color, alpha: 1 }) }, color) : copy;
}

/** The text over its `text-shadow`, and as a link if it is in an `anchor`. */
export function finishedRow(text: Node, style: Style, scope: Scope, anchor?: Element | null): Node {
  scope.pass.host.budget.spend("elements", style["text-shadow"]?.length ?? 0);
  const shadows = style["text-shadow"]?.map(({ x, y, sigma, ink }) => {
    const shape = groupOf([silhouetteOf(text, colorOf(ink, style))], Matrix.IDENTITY.translate(x, y));
    return sigma > 0 ? filters().withFunction(shape, { kind: "blur", sigma }) : shape;
  });
  const top = anchor ? linked(text, anchor, scope) : text;
  return shadows ? groupOf([...shadows, top]) : top;
}
