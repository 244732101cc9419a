// One line: how high it is, and where each thing in it lies, by section 10.8 of CSS 2.
import { roomOf } from "../../text/block/spacing.ts";
import { measure } from "../style/values.ts";
import type { Cluster } from "../text/clusters.ts";
import { type Sized, sideOf } from "./breaking.ts";
import { frameOf, shiftOf } from "./frame.ts";
import { type Adrift, type Box, clips, type Fragment, inLayoutUnits, type Part } from "./model.ts";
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

/** Boxes that share a baseline: the line's own, or those in one that `vertical-align` puts at the line's top or bottom. */
interface Subtree {
  readonly edge: "top" | "bottom" | null;
  ascent: number;
  descent: number;
}

/** Where a box's baseline is: `drop` below its subtree's. */
interface Level {
  readonly subtree: Subtree;
  readonly drop: number;
}

/** An inline box in this line. */
interface Stretch extends Level {
  readonly parent: Stretch | null;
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

function makeRoom({ subtree, drop }: Level, { ascent, descent }: Reach): void {
  subtree.ascent = Math.max(subtree.ascent, ascent - drop);
  subtree.descent = Math.max(subtree.descent, descent + drop);
}

export class LineBox {
  readonly adrift: Adrift[] = [];
  /** Whether it has nothing in it, and so takes no room. */
  readonly isEmpty: boolean;
  readonly #line: LineContent;
  readonly #own: Subtree = { edge: null, ascent: -Infinity, descent: -Infinity };
  readonly #atEdges: Subtree[] = [];
  readonly #stretches = new Map<Inline, Stretch>();
  /** Each is made once the line's height is known. */
  readonly #contents: (() => Part)[] = [];
  #row: { clusters: Cluster[]; lefts: number[]; width: number } | undefined;

  constructor(line: LineContent) {
    this.#line = line;
    this.isEmpty = !line.pieces.some(({ cluster, width }) => cluster || width !== 0);
    this.#stretchOf(line.root);
    let pen = line.left;
    for (const piece of line.pieces) {
      this.#add(piece, pen);
      pen += piece.width;
    }
    const own = this.#own;
    for (const { edge, ascent, descent } of this.#atEdges) {
      if (edge === "top") own.descent = Math.max(own.descent, ascent + descent - own.ascent);
      else own.ascent = Math.max(own.ascent, ascent + descent - own.descent);
    }
  }

  get height(): number {
    return this.#own.ascent + this.#own.descent;
  }

  get baseline(): number {
    return this.#line.top + this.#own.ascent;
  }

  /** How many inline boxes it has a part of. */
  get boxCount(): number {
    return this.#stretches.size;
  }

  /** In painting order. */
  *parts(): Generator<Part> {
    const { top, room } = this.#line;
    for (const { parent, left, right } of [...this.#stretches.values()].reverse())
      if (parent) [parent.left, parent.right] = [Math.min(parent.left, left), Math.max(parent.right, right)];
    for (const [inline, stretch] of this.#stretches)
      if (stretch.parent) yield partOf(inline, stretch, top + this.#depthOf(stretch), room);
    for (const make of this.#contents) yield make();
  }

  /** How far a baseline is below the line's top. */
  #depthOf({ subtree: { edge, ascent, descent }, drop }: Level): number {
    return drop + (edge === "bottom" ? this.height - descent : ascent);
  }

  /** Places a box inside an inline one, and makes room for it. */
  #levelOf(box: Box, reach: Reach, parent: Inline): Level {
    const edge = box.css["vertical-align"];
    const { subtree, drop } = this.#stretchOf(parent);
    const isAtEdge = edge === "top" || edge === "bottom";
    const level = isAtEdge
      ? { subtree: { edge, ascent: -Infinity, descent: -Infinity }, drop: 0 }
      : { subtree, drop: drop + dropOf(box, reach, parent) };
    if (isAtEdge) this.#atEdges.push(level.subtree);
    makeRoom(level, reach);
    return level;
  }

  #stretchOf(inline: Inline): Stretch {
    const known = this.#stretches.get(inline);
    if (known) return known;
    const level = inline.parent ? this.#levelOf(inline.box, inline, inline.parent) : { subtree: this.#own, drop: 0 };
    const parent = inline.parent && this.#stretchOf(inline.parent);
    if (!parent) makeRoom(level, inline);
    const shift = shiftOf(parent ? inline.box.css : undefined, this.#line.room);
    const [x, y] = [shift.x + (parent?.x ?? 0), shift.y + (parent?.y ?? 0)];
    const opacity = parent ? parent.opacity * inline.style.opacity : 1;
    const stretch = { ...level, parent, x, y, opacity, left: Infinity, right: -Infinity, ends: [] };
    this.#stretches.set(inline, stretch);
    return stretch;
  }

  #add(piece: Sized, left: number): void {
    const { kind, inline, cluster, box, width } = piece;
    const stretch = this.#stretchOf(inline);
    stretch.left = Math.min(stretch.left, left);
    stretch.right = Math.max(stretch.right, left + width);
    const isText = cluster && (kind === "text" || kind === "space" || kind === "tab");
    if (isText) this.#addCluster(cluster, inline, left, width);
    else this.#row = undefined;
    if (kind === "open" || kind === "close") stretch.ends.push(sideOf(piece));
    else if (box && kind === "atom") this.#addAtom(this.#line.fragmentOf(box), inline, left);
    else if (box) this.adrift.push({ box, x: box.style.display.includes("inline") ? left : 0, y: this.#line.top });
  }

  #addCluster(cluster: Cluster, inline: Inline, left: number, width: number): void {
    const stretch = this.#stretchOf(inline);
    if (this.#row?.clusters[0].span !== inline || this.#row.clusters[0].level !== cluster.level) {
      const row = { clusters: [], lefts: [], width: 0 };
      this.#row = row;
      this.#contents.push(() => {
        const belowTop = this.#depthOf(stretch) + stretch.y;
        return {
          kind: "row",
          ...row,
          x: left + stretch.x,
          y: this.#line.top + belowTop,
          belowTop,
          opacity: stretch.opacity,
        };
      });
    }
    this.#row.clusters.push(cluster);
    this.#row.lefts.push(this.#row.width);
    this.#row.width += width;
    // With no line height, a line also has room for the fonts that stand in.
    const { font } = inline.font;
    const isStandIn =
      inline.style["line-height"] === null &&
      cluster.glyphs.some(({ face }) => face.typeface !== font.faces.primary.open());
    if (isStandIn) makeRoom(stretch, roomOf(font, { words: [cluster] }));
  }

  #addAtom(fragment: Fragment, inline: Inline, left: number): void {
    const [reach, { margin }, { x, y }] = [reachOfAtom(fragment), fragment.frame, this.#stretchOf(inline)];
    const level = this.#levelOf(fragment.box, reach, inline);
    this.#contents.push(() => {
      const top = this.#line.top + this.#depthOf(level) - reach.ascent;
      return { kind: "box", fragment, x: x + left + margin.left, y: y + top + margin.top, isAtomic: true };
    });
  }
}

/** It is as high as its font, whatever its line height. */
function partOf(
  { box, font }: Inline,
  { left, right, ends, x, y, opacity }: Stretch,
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
    y: y + baseline - ascent - inset.top,
    width: right - left - margin.left - margin.right,
    height: ascent + descent + frame.down,
  };
}
