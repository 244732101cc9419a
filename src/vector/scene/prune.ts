// Takes out of a scene what has been wholly erased, down to single letters, so that a file does not give it away.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { penReach } from "../../list/extent.ts";
import { clustersOf, type GlyphWord } from "../../list/glyphs.ts";
import { isInFill } from "../../render/hit-test.ts";
import { group, holds, type Node, overlap, type Region, type Text } from "./nodes.ts";
import { rectangleOf } from "./regions.ts";

/** Past this many pieces left of a box, it counts as showing. */
const MOST_PIECES = 64;

/** A convex region that has been erased. */
export interface Gap {
  readonly bounds: Bounds;
  /** Null if it is all of the bounds. */
  readonly region: Region | null;
}

export function gapOf(region: Region): Gap {
  const rectangle = rectangleOf(region);
  return { bounds: rectangle ?? region.path.hull.through(region.toDevice), region: rectangle ? null : region };
}

function without(box: Bounds, { left, top, right, bottom }: Bounds): Bounds[] {
  const [from, to] = [Math.max(box.top, top), Math.min(box.bottom, bottom)];
  return [
    new Bounds().set(box.left, box.top, box.right, from),
    new Bounds().set(box.left, from, left, to),
    new Bounds().set(right, from, box.right, to),
    new Bounds().set(box.left, to, box.right, box.bottom),
  ].filter((piece) => !piece.isEmpty);
}

function isErased(box: Bounds, gaps: readonly Gap[]): boolean {
  let pieces = [box];
  for (const { bounds, region } of gaps) {
    pieces = pieces.flatMap((piece) => {
      if (!overlap(piece, bounds)) return [piece];
      if (!region) return without(piece, bounds);
      const isInside = ([x, y]: number[]): boolean => isInFill(region.path, region.toDevice, region.rule, x, y);
      return holds(bounds, piece) && piece.corners.every(isInside) ? [] : [piece];
    });
    if (pieces.length === 0 || pieces.length > MOST_PIECES) break;
  }
  return pieces.length === 0;
}

/** Spaces take the place of the erased letters. */
function pruneWord(word: GlyphWord, isGone: (bounds: Bounds) => boolean): GlyphWord {
  let { text } = word;
  const kept: number[] = [];
  for (const { start, end, indices } of clustersOf(word)) {
    const ink = new Bounds();
    for (const i of indices) ink.add(word.glyphs[i].bounds, word.positions[2 * i], word.positions[2 * i + 1]);
    if (isGone(ink)) text = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    else kept.push(...indices);
  }
  if (kept.length === word.glyphs.length) return word;
  return {
    ...word,
    text,
    glyphs: kept.map((i) => word.glyphs[i]),
    positions: kept.flatMap((i) => word.positions.slice(2 * i, 2 * i + 2)),
    clusters: kept.map((i) => word.clusters[i]),
  };
}

function pruneText(node: Text, toDevice: Matrix, gaps: readonly Gap[]): Text | null {
  const { run, stroke } = node;
  const margin = stroke ? penReach(stroke.pen, stroke.transform) : 0;
  let left = 0;
  const words = run.words.map((word) => {
    const placed = node.toDevice.translate(left, 0);
    left += word.advance;
    return pruneWord(word, (ink) => isErased(ink.through(placed).inflated(margin).through(toDevice), gaps));
  });
  if (words.every((word, i) => word === run.words[i])) return node;
  if (words.every((word) => word.glyphs.length === 0)) return null;
  const inReadingOrder = words.some((word) => word.isRightToLeft) ? words.toReversed() : words;
  return { ...node, run: { ...run, words, text: inReadingOrder.map((word) => word.text).join("") } };
}

/** `gapsIn` has the gaps of each group that erases, which apply to all that is inside it. */
export function prune(
  nodes: readonly Node[],
  gapsIn: ReadonlyMap<Node, { readonly gaps: readonly Gap[] }>,
  outer: readonly Gap[] = [],
  toDevice = Matrix.IDENTITY,
): readonly Node[] {
  const pruneNode = (node: Node): Node | null => {
    const extent = toDevice === Matrix.IDENTITY ? node.extent : node.extent.through(toDevice);
    const gaps = outer.concat(gapsIn.get(node)?.gaps ?? []).filter(({ bounds }) => overlap(bounds, extent));
    if (gaps.length > 0 && isErased(extent, gaps)) return null;
    if (node.kind === "text") return gaps.length > 0 ? pruneText(node, toDevice, gaps) : node;
    // A filter can carry ink out of a gap.
    if (node.kind !== "group" || node.filters.length > 0 || (node.transform && gaps.length === 0)) return node;
    const inner = prune(node.nodes, gapsIn, gaps, node.transform ? toDevice.multiply(node.transform) : toDevice);
    if (inner === node.nodes) return node;
    return inner.length > 0 ? group(inner, { ...node, isShared: false }) : null;
  };
  const kept = nodes.map(pruneNode);
  return kept.every((node, i) => node === nodes[i]) ? nodes : kept.filter((node) => node !== null);
}
