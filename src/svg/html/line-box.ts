// One line: how high it is, and where each thing in it lies, by section 10.8 of CSS 2.
import { roomOf } from "../../text/block/spacing.ts";
import { measure } from "../style/values.ts";
import type { Cluster } from "../text/clusters.ts";
import { type Sized, sideOf } from "./breaking.ts";
import { frameOf, shiftOf } from "./frame.ts";
import { type Adrift, type Box, clips, type Fragment, inLayoutUnits, type Part, type Row } from "./model.ts";
import type { Inline } from "./paragraph.ts";

export interface LineContent {
  readonly root: Inline;
  /** From left to right. */
  readonly pieces: readonly Sized[];
  readonly left: number;
  readonly top: number;
  /** What percentages are of. */
  readonly room: number;
  fragmentOf(atom: Box): Fragment;
}

interface Reach {
  readonly ascent: number;
  readonly descent: number;
}

/** An inline box in this line. */
interface Stretch {
  readonly parent: Stretch | null;
  /** How far its baseline is below the line's. */
  readonly drop: number;
  /** What `position: relative` adds, and the like, its ancestors' included. */
  readonly x: number;
  readonly y: number;
  readonly opacity: number;
  left: number;
  right: number;
  /** The sides at which it ends in this line. */
  readonly ends: string[];
}

/** How far `vertical-align` puts a box's baseline below its parent's. Sub- and superscripts move as in Chromium. */
function dropOf({ css, style }: Box, { ascent, descent }: Reach, { style: outer, font }: Inline): number {
  const align = css["vertical-align"];
  if (typeof align !== "string")
    return -measure(align, measure(style["line-height"] ?? ascent + descent, style["font-size"]));
  if (align === "sub") return inLayoutUnits(outer["font-size"] / 5) + 1;
  if (align === "super") return -inLayoutUnits(outer["font-size"] / 3) - 1;
  if (align === "middle") return inLayoutUnits((ascent - descent - font.xHeight) / 2);
  if (align === "text-top") return ascent - font.font.metrics.ascent;
  return align === "text-bottom" ? font.font.metrics.descent - descent : 0;
}

/** Of its margin box. One with no line to show has its baseline at the bottom. */
function reachOfAtom({ box, height, frame: { margin }, lastBaseline }: Fragment): Reach {
  const outer = margin.top + height + margin.bottom;
  const ascent =
    lastBaseline === undefined || (clips(box) && box.format !== "flex") ? outer : margin.top + lastBaseline;
  return { ascent, descent: outer - ascent };
}

/** Adds the line's parts. It has no baseline, and takes no room, if there is nothing in it. */
export function arrangeLine(
  line: LineContent,
  parts: Part[],
  adrift: Adrift[],
): { height: number; baseline?: number; steps: number } {
  const { root, pieces, top, room } = line;
  let { ascent, descent } = root;
  const makeRoom = (reach: Reach, drop: number): void => {
    ascent = Math.max(ascent, reach.ascent - drop);
    descent = Math.max(descent, reach.descent + drop);
  };
  const stretches = new Map<Inline, Stretch>();
  const stretchOf = (inline: Inline): Stretch => {
    const known = stretches.get(inline);
    if (known) return known;
    const { box, style } = inline;
    const parent = inline.parent && stretchOf(inline.parent);
    const drop = parent ? parent.drop + dropOf(box, inline, inline.parent as Inline) : 0;
    const shift = shiftOf(parent ? box.css : undefined, room);
    const stretch = {
      ...{ parent, drop, left: Infinity, right: -Infinity, ends: [] },
      ...{
        x: shift.x + (parent?.x ?? 0),
        y: shift.y + (parent?.y ?? 0),
        opacity: parent ? parent.opacity * style.opacity : 1,
      },
    };
    makeRoom(inline, drop);
    stretches.set(inline, stretch);
    return stretch;
  };

  /** Each is made once the baseline is known. */
  const contents: ((baseline: number) => Part)[] = [];
  const atEdges: [align: "top" | "bottom", height: number][] = [];
  let row: { clusters: Cluster[]; lefts: number[]; width: number } | undefined;
  let pen = line.left;
  for (const piece of pieces) {
    const { kind, inline, cluster, width } = piece;
    const [stretch, left] = [stretchOf(inline), pen];
    pen += width;
    stretch.left = Math.min(stretch.left, left);
    stretch.right = Math.max(stretch.right, pen);
    if (cluster && (kind === "text" || kind === "space" || kind === "tab")) {
      if (row?.clusters[0].span !== inline || row.clusters[0].level !== cluster.level) {
        const made = { clusters: [] as Cluster[], lefts: [], width: 0 };
        const { x, y, drop, opacity } = stretch;
        contents.push(
          (baseline): Row => ({
            kind: "row",
            ...made,
            x: left + x,
            y: baseline + drop + y,
            belowTop: ascent + drop + y,
            opacity,
          }),
        );
        row = made;
      }
      row.clusters.push(cluster);
      row.lefts.push(row.width);
      row.width += width;
      // With no line height, a line also has room for the fonts that stand in.
      const { font } = inline.font;
      const isStandIn =
        inline.style["line-height"] === null &&
        cluster.glyphs.some(({ face }) => face.typeface !== font.faces.primary.open());
      if (isStandIn) makeRoom(roomOf(font, { words: [cluster] }), stretch.drop);
      continue;
    }
    row = undefined;
    if (kind === "open" || kind === "close") stretch.ends.push(sideOf(piece));
    else if (kind === "adrift") {
      const box = piece.box as Box;
      adrift.push({ box, x: box.style.display.includes("inline") ? left : 0, y: top });
    } else if (kind === "atom") {
      const fragment = line.fragmentOf(piece.box as Box);
      const [reach, { margin }, align] = [reachOfAtom(fragment), fragment.frame, fragment.box.css["vertical-align"]];
      const drop = stretch.drop + dropOf(fragment.box, reach, inline);
      if (align === "top" || align === "bottom") atEdges.push([align, reach.ascent + reach.descent]);
      else makeRoom(reach, drop);
      contents.push((baseline) => {
        const own = align === "top" ? reach.ascent - ascent : align === "bottom" ? descent - reach.descent : drop;
        const y = baseline + own - reach.ascent + margin.top + stretch.y;
        return { kind: "box", fragment, x: left + margin.left + stretch.x, y, isAtomic: true };
      });
    }
  }
  const steps = pieces.length + 4 * stretches.size;
  if (!pieces.some(({ cluster, width }) => cluster || width !== 0)) return { height: 0, steps };
  for (const [align, height] of atEdges) {
    if (align === "top") descent = Math.max(descent, height - ascent);
    else ascent = Math.max(ascent, height - descent);
  }

  const baseline = top + ascent;
  for (const { parent, left, right } of [...stretches.values()].reverse())
    if (parent) [parent.left, parent.right] = [Math.min(parent.left, left), Math.max(parent.right, right)];
  for (const [inline, stretch] of stretches) if (stretch.parent) parts.push(partOf(inline, stretch, baseline, room));
  for (const make of contents) parts.push(make(baseline));
  return { height: ascent + descent, baseline, steps };
}

/** It is as high as its font, whatever its line height. */
function partOf(
  { box, font }: Inline,
  { left, right, ends, x, y, drop, opacity }: Stretch,
  baseline: number,
  room: number,
): Part {
  const [isCutLeft, isCutRight] = [!ends.includes("left"), !ends.includes("right")];
  const frame = frameOf(box.css, room, (side) => (side === "left" ? isCutLeft : side === "right" && isCutRight));
  const { ascent, descent } = font.font.metrics;
  const { margin, inset } = frame;
  return {
    ...{ kind: "inline", box, frame, isCutLeft, isCutRight, opacity },
    x: x + left + margin.left,
    y: y + baseline + drop - ascent - inset.top,
    width: right - left - margin.left - margin.right,
    height: ascent + descent + frame.down,
  };
}
