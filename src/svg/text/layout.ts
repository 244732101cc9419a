// Where each cluster goes, by the text layout algorithm of SVG 2. A chunk is a stretch that is anchored as a whole.
import { Matrix } from "../../geometry/matrix.ts";
import { lengthOf, type Scope } from "../resolve/scope.ts";
import { runsVertically, type Style } from "../style/properties.ts";
import { rotated } from "../style/transforms.ts";
import type { Character, Content, Span } from "./characters.ts";
import { type Cluster, clustersOf, inVisualOrder, reportMissingIn } from "./clusters.ts";

export interface PlacedCluster extends Cluster {
  /** From its own space, whose origin is the left end of its alphabetic baseline. */
  readonly transform: Matrix;
}

interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly clusters: readonly Cluster[];
}

const HANGING_SHARE = 0.8;

/** How far above the alphabetic baseline the span's own baseline is. */
function baselineOf({ style, font: { ascent, descent, xHeight } }: Span, isVertical: boolean): number {
  const alignment = style["alignment-baseline"];
  const name = alignment === "auto" || alignment === "baseline" ? style["dominant-baseline"] : alignment;
  if (name === "central" || (name === "auto" && isVertical)) return (ascent - descent) / 2;
  if (name === "middle") return xHeight / 2;
  if (name === "hanging") return ascent * HANGING_SHARE;
  if (name === "mathematical") return ascent / 2;
  if (name.endsWith("before-edge")) return ascent;
  return name.endsWith("after-edge") || name === "ideographic" ? -descent : 0;
}

function chunksOf(characters: readonly Character[], isRightToLeft: boolean, isVertical: boolean): Chunk[] {
  const chunks: Chunk[] = [];
  const missing: string[] = [];
  for (let start = 0, end = 1; end <= characters.length; end++) {
    const next = characters[end];
    if (next && next.x === undefined && next.y === undefined && next.span.track === characters[start].span.track)
      continue;
    const passage = { characters: characters.slice(start, end), first: start, isRightToLeft, isVertical, missing };
    chunks.push({ start, end, clusters: inVisualOrder(clustersOf(passage)) });
    start = end;
  }
  reportMissingIn(characters, missing);
  return chunks;
}

/** A span that is fitted already moves as one piece when the span around it is. */
function fitLengths(
  { characters, spans }: Content,
  clusters: readonly Cluster[],
  step: "dx" | "dy",
  scope: Scope,
): void {
  const fitted = new Map<Cluster, Span>();
  for (const span of spans) {
    const wanted = lengthOf(span.element, "textLength", span.style, scope) ?? 0;
    if (!(wanted > 0)) continue;
    scope.pass.host.budget.spend("styleSteps", clusters.length);
    const own = clusters.filter(({ index }) => index >= span.start && index < span.end);
    let length = 0;
    for (const [i, { index, advance, stretch, gap }] of own.entries()) {
      length += advance * stretch + (i > 0 ? gap + (characters[index][step] ?? 0) : 0);
    }
    if (span.element.attributes.lengthAdjust === "spacingAndGlyphs") {
      for (const cluster of own) if (length > 0) cluster.stretch *= wanted / length;
    } else {
      const movable = own.filter(
        (cluster, i) => i > 0 && !(fitted.has(cluster) && fitted.get(cluster) === fitted.get(own[i - 1])),
      );
      for (const cluster of movable) cluster.gap += (wanted - length) / movable.length;
    }
    for (const cluster of own) fitted.set(cluster, span);
  }
}

/** Positions are along the line and across it, which in a vertical one are y and x. */
export function layOut(content: Content, style: Style, scope: Scope): PlacedCluster[] {
  const { characters } = content;
  const isVertical = runsVertically(style);
  const isRightToLeft = style.direction === "rtl";
  const [alongName, acrossName, stepName, driftName] = isVertical
    ? (["y", "x", "dy", "dx"] as const)
    : (["x", "y", "dx", "dy"] as const);
  const chunks = chunksOf(characters, isRightToLeft, isVertical);
  fitLengths(
    content,
    chunks.flatMap(({ clusters }) => clusters),
    stepName,
    scope,
  );

  const placed: PlacedCluster[] = [];
  let [along, across] = [0, 0];
  for (const { start, end, clusters } of chunks) {
    const first = characters[start];
    const { track, style: own } = first.span;
    if (track !== (characters[start - 1]?.span.track ?? null)) {
      const last = characters[start - 1]?.span.track;
      const { e, f } = (!track && last?.frameAt(last.length)) || Matrix.IDENTITY;
      [along, across] = isVertical ? [f, e] : [e, f];
    }
    along = first[alongName] ?? along;
    across = track ? across : (first[acrossName] ?? across);
    // Relative moves add up in reading order, wherever the characters end up.
    const origins = characters.slice(start, end).map((character) => {
      along += character[stepName] ?? 0;
      across += character[driftName] ?? 0;
      return [along, across];
    });
    let [pen, least, most] = [0, Infinity, -Infinity];
    const starts = clusters.map(({ index, gap, advance, stretch }, i) => {
      if (i > 0) pen += gap;
      const at = origins[index - start][0] + pen;
      pen += advance * stretch;
      least = Math.min(least, at, at + advance * stretch);
      most = Math.max(most, at, at + advance * stretch);
      return at;
    });
    along += isRightToLeft ? -pen : pen;
    const anchor = own["text-anchor"];
    const anchored =
      anchor === "middle" ? (least + most) / 2 : (anchor === "end") !== (own.direction === "rtl") ? most : least;
    for (const [i, cluster] of clusters.entries()) {
      const frame = frameOf(
        cluster,
        starts[i] + origins[0][0] - anchored,
        origins[cluster.index - start][1],
        isVertical,
      );
      if (frame)
        placed.push({
          ...cluster,
          transform: turned(frame, cluster, characters[cluster.index].rotate ?? 0, isVertical),
        });
    }
  }
  return placed;
}

/** To a space whose x axis runs along the line from the cluster's start. Null if it has fallen off its path. */
function frameOf(
  { span: { track }, advance, stretch }: Cluster,
  along: number,
  across: number,
  isVertical: boolean,
): Matrix | null {
  if (!track) return isVertical ? new Matrix(0, 1, -1, 0, across, along) : new Matrix(1, 0, 0, 1, along, across);
  const half = (advance * stretch) / 2;
  return track.frameAt(track.startOffset + along + half)?.translate(-half, isVertical ? -across : across) ?? null;
}

function turned(frame: Matrix, cluster: Cluster, degrees: number, isVertical: boolean): Matrix {
  const { span, advance, stretch } = cluster;
  const drop = span.drop + baselineOf(span, isVertical);
  if (degrees === 0) return frame.translate(0, drop).scale(stretch, 1);
  // On a path a cluster turns about its middle, and in a vertical line about the line's.
  const [x, y] = [span.track ? (advance * stretch) / 2 : 0, isVertical ? span.drop : drop];
  return rotated(frame.translate(x, y), degrees)
    .translate(-x, drop - y)
    .scale(stretch, 1);
}
