// The layout algorithm of CSS Flexible Box 1. The main axis is the one that items follow, and the other is the cross axis.
import type { Side } from "../style/box.ts";
import { measure } from "../style/values.ts";
import { frameOf } from "./frame.ts";
import type { Format, Inside, Layout } from "./layout.ts";
import {
  type Box,
  type Content,
  clips,
  type Fragment,
  type Frame,
  inLayoutUnits,
  isAdrift,
  largest,
  type PlacedBox,
  sum,
} from "./model.ts";

type Ends = readonly [Side, Side];

interface Axes {
  readonly isRow: boolean;
  /** The sides that each axis runs from and to. */
  readonly main: Ends;
  readonly cross: Ends;
}

interface Item {
  readonly box: Box;
  readonly frame: Frame;
  readonly alignment: string;
  readonly stretches: boolean;
  /** In a column, the width that it has before it stretches. */
  readonly width: number;
  /** Of the border box along the main axis. */
  readonly base: number;
  readonly least: number;
  readonly most: number;
  readonly margins: number;
  size: number;
}

const clamped = ({ least, most }: Item, size: number): number => Math.max(Math.min(size, most), least);
const marginsAt = ({ margin }: Frame, [start, end]: Ends): number => margin[start] + margin[end];
const isAuto = ({ css }: Box, side: Side): boolean => css[`margin-${side}`] === null;
const isReversed = ([start]: Ends): boolean => start === "right" || start === "bottom";

function axesOf({ css, style }: Box): Axes {
  const isRow = css["flex-direction"].startsWith("row");
  const turned = ([start, end]: Ends, isTurned: boolean): Ends => (isTurned ? [end, start] : [start, end]);
  const [across, down]: Ends[] = [turned(["left", "right"], style.direction === "rtl"), ["top", "bottom"]];
  const main = turned(isRow ? across : down, css["flex-direction"].endsWith("reverse"));
  return { isRow, main, cross: turned(isRow ? down : across, css["flex-wrap"] === "wrap-reverse") };
}

/** The room before the first of `count` things, and between each two. `start` and `end` ignore a reversed axis. */
function spread(alignment: string, free: number, count: number, isTurned: boolean): [before: number, between: number] {
  const word = alignment.split(" ").at(-1) as string;
  if (free < 0 && (alignment.startsWith("safe") || word.startsWith("space"))) return [0, 0];
  if (word === "space-between") return [0, count > 1 ? free / (count - 1) : 0];
  if (word === "space-around") return [free / count / 2, free / count];
  if (word === "space-evenly") return [free / (count + 1), free / (count + 1)];
  const isAtEnd = word === "flex-end" || (isTurned ? /^((self-)?start|left)$/ : /^((self-)?end|right)$/).test(word);
  return [word === "center" ? inLayoutUnits(free / 2) : isAtEnd ? free : 0, 0];
}

function itemOf(box: Box, parent: Box, { isRow, main, cross }: Axes, inside: Inside, layout: Layout): Item {
  const { css } = box;
  const frame = frameOf(css, inside.width);
  const alignment = css["align-self"] === "auto" ? parent.css["align-items"] : css["align-self"];
  const stretches =
    /^(normal|stretch)$/.test(alignment) &&
    css[isRow ? "height" : "width"] === "auto" &&
    !cross.some((side) => isAuto(box, side));
  const width = isRow
    ? 0
    : layout.widthOf(box, inside, inside.width, !stretches || parent.css["flex-wrap"] !== "nowrap");
  const read = (size: typeof css.width): number | undefined =>
    isRow
      ? layout.resolveWidth(box, size, frame, inside, inside.width)
      : layout.resolveHeight(box, size, frame, inside);
  const content = (size: "min-content" | "max-content"): number => {
    if (box.format === "replaced" && isRow) return layout.widthOf(box, inside, inside.width, true);
    if (isRow) return read(size) as number;
    const fragment = layout.layOut(box, inside, width);
    return box.format === "replaced" || css["aspect-ratio"] ? fragment.height : fragment.naturalHeight;
  };
  const name = isRow ? "width" : "height";
  const [own, most = Infinity, inset] = [read(css[name]), read(css[`max-${name}`]), isRow ? frame.across : frame.down];
  const base = (css["flex-basis"] === "auto" ? own : read(css["flex-basis"])) ?? content("max-content");
  const least = Math.max(
    read(css[`min-${name}`]) ?? (clips(box) ? 0 : Math.min(content("min-content"), own ?? Infinity, most)),
    inset,
  );
  const size = Math.max(Math.min(base, most), least);
  return { box, frame, alignment, stretches, width, base, least, most, margins: marginsAt(frame, main), size };
}

const lengthOf = (line: readonly Item[], gap: number): number =>
  sum(line.map(({ size, margins }) => size + margins)) + gap * Math.max(line.length - 1, 0);

function linesOf(items: readonly Item[], room: number, gap: number): Item[][] {
  const lines: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    used += gap + item.size + item.margins;
    if (lines.length > 0 && used <= room) lines[lines.length - 1].push(item);
    else [lines[lines.length], used] = [[item], item.size + item.margins];
  }
  return lines;
}

/** Shares out the free room. An item that would pass its least or most is frozen there, and the rest share again. */
function flex(line: readonly Item[], room: number, gap: number, layout: Layout): void {
  const grows = lengthOf(line, gap) < room;
  const factorOf = ({ box }: Item): number => box.css[grows ? "flex-grow" : "flex-shrink"];
  const weightOf = (item: Item): number => factorOf(item) * (grows ? 1 : item.base);
  let open = line.filter((item) => weightOf(item) > 0 && (grows ? item.base <= item.size : item.base >= item.size));
  while (open.length > 0) {
    layout.spend(line.length);
    for (const item of open) item.size = item.base;
    const free = (room - lengthOf(line, gap)) * Math.min(sum(open.map(factorOf)), 1);
    const total = sum(open.map(weightOf));
    const wanted = open.map((item) => item.base + (free * weightOf(item)) / total);
    const excesses = open.map((item, i) => clamped(item, wanted[i]) - wanted[i]);
    for (const [i, item] of open.entries()) item.size = clamped(item, wanted[i]);
    const sign = Math.sign(sum(excesses));
    open = sign ? open.filter((_, i) => Math.sign(excesses[i]) !== sign) : [];
  }
}

const gapsOf = ({ css }: Box, width = 0, height = 0): [across: number, down: number] => [
  measure(css["column-gap"], width),
  measure(css["row-gap"], height),
];

/** Of the item's margin box. */
const baselineOf = ({ firstBaseline, height, frame }: Fragment): number => frame.margin.top + (firstBaseline ?? height);

/** A line of items, with the room that they need across it. */
interface Line {
  readonly items: readonly Item[];
  /** For each item, how far it moves to share a baseline with the others. */
  readonly drops: readonly number[];
  readonly breadth: number;
}

class Container {
  readonly #box: Box;
  readonly #inside: Inside;
  readonly #layout: Layout;
  readonly #axes: Axes;
  readonly #gap: number;
  readonly #isWrapTurned: boolean;
  readonly #lines: readonly Line[];
  readonly #mainSize: number;

  /** Gives each item its size along the main axis. */
  constructor(box: Box, inside: Inside, layout: Layout) {
    const axes = axesOf(box);
    const gap = gapsOf(box, inside.width, inside.height)[axes.isRow ? 0 : 1];
    const items = box.children
      .filter((child) => !isAdrift(child))
      .map((child) => itemOf(child, box, axes, inside, layout));
    [this.#box, this.#inside, this.#layout, this.#axes, this.#gap] = [box, inside, layout, axes, gap];
    this.#isWrapTurned = box.css["flex-wrap"] === "wrap-reverse";
    this.#mainSize = axes.isRow ? inside.width : (inside.height ?? inside.clampHeight(lengthOf(items, gap)));
    const lines = box.css["flex-wrap"] === "nowrap" ? [items] : linesOf(items, this.#mainSize, gap);
    for (const line of lines) flex(line, this.#mainSize, gap, layout);
    this.#lines = lines.map((line) => this.#lineOf(line));
  }

  arrange(): Content {
    const [{ css, children }, inside, lines, { isRow }] = [this.#box, this.#inside, this.#lines, this.#axes];
    const gap = gapsOf(this.#box, inside.width, inside.height)[isRow ? 1 : 0];
    const used = sum(lines.map(({ breadth }) => breadth)) + gap * Math.max(lines.length - 1, 0);
    const crossSize = isRow ? (inside.height ?? inside.clampHeight(used)) : inside.width;
    const free = crossSize - used;
    const fills = css["flex-wrap"] === "nowrap" || (free > 0 && /^(normal|stretch)$/.test(css["align-content"]));
    let [start, between] = fills ? [0, 0] : spread(css["align-content"], free, lines.length, this.#isWrapTurned);
    const parts = lines.flatMap((line) => {
      const breadth = line.breadth + (fills ? free / lines.length : 0);
      const placed = this.#place({ ...line, breadth }, start, crossSize);
      start += breadth + gap + between;
      return placed;
    });
    const [first] = parts;
    const baseline = first && first.y + (first.fragment.firstBaseline ?? first.fragment.height);
    const adrift = children.filter(isAdrift).map((child) => ({ box: child, x: 0, y: 0 }));
    const unflexed = ({ items }: Line): number =>
      lengthOf(
        items.map((item) => ({ ...item, size: clamped(item, item.base) })),
        this.#gap,
      );
    return {
      height: isRow ? used : largest(lines.map(unflexed)),
      parts,
      adrift,
      firstBaseline: baseline,
      lastBaseline: baseline,
    };
  }

  /** Given the `breadth` of its line, it stretches to that. */
  #fragmentOf({ box, frame, size, width }: Item, breadth?: number): Fragment {
    const [layout, inside, { isRow, cross }] = [this.#layout, this.#inside, this.#axes];
    if (!isRow) return layout.layOut(box, inside, breadth ? layout.widthOf(box, inside, breadth, false) : width, size);
    const height = breadth && layout.clampHeight(box, breadth - marginsAt(frame, cross), frame, inside);
    return layout.layOut(box, inside, size, height);
  }

  #breadthOf({ width, height, frame }: Fragment): number {
    return (this.#axes.isRow ? height : width) + marginsAt(frame, this.#axes.cross);
  }

  #lineOf(items: readonly Item[]): Line {
    const fragments = items.map((item) => this.#fragmentOf(item));
    const isOnBaseline = items.map(({ alignment }) => this.#axes.isRow && alignment.endsWith("baseline"));
    const baseline = largest(fragments.filter((_, i) => isOnBaseline[i]).map(baselineOf));
    const drops = fragments.map((fragment, i) => (isOnBaseline[i] ? baseline - baselineOf(fragment) : 0));
    return { items, drops, breadth: largest(fragments.map((fragment, i) => drops[i] + this.#breadthOf(fragment))) };
  }

  /** An `auto` margin takes the free room before any alignment does. */
  #alignmentOf({ box, alignment }: Item): string {
    const [isAutoStart, isAutoEnd] = this.#axes.cross.map((side) => isAuto(box, side));
    if (isAutoStart) return isAutoEnd ? "safe center" : "safe flex-end";
    return isAutoEnd ? "flex-start" : alignment;
  }

  #place({ items, drops, breadth }: Line, start: number, crossSize: number): PlacedBox[] {
    const [{ css }, { isRow, main, cross }] = [this.#box, this.#axes];
    const free = this.#mainSize - lengthOf(items, this.#gap);
    const autos = free > 0 ? sum(items.map(({ box }) => main.filter((side) => isAuto(box, side)).length)) : 0;
    const marginAt = ({ box, frame }: Item, side: Side): number =>
      autos && isAuto(box, side) ? free / autos : frame.margin[side];
    const isTurned = css["flex-direction"].endsWith("reverse");
    let [pen, between] = autos ? [0, 0] : spread(css["justify-content"], free, items.length, isTurned);
    return items.map((item, i) => {
      const fragment = this.#fragmentOf(item, item.stretches ? breadth : undefined);
      const [before] = spread(this.#alignmentOf(item), breadth - this.#breadthOf(fragment), 1, this.#isWrapTurned);
      const offset = start + item.frame.margin[cross[0]] + drops[i] + before;
      const aside = isReversed(cross) ? crossSize - offset - (isRow ? fragment.height : fragment.width) : offset;
      pen += marginAt(item, main[0]);
      const along = isReversed(main) ? this.#mainSize - pen - item.size : pen;
      pen += item.size + marginAt(item, main[1]) + this.#gap + between;
      return { kind: "box", fragment, x: isRow ? along : aside, y: isRow ? aside : along, isAtomic: true };
    });
  }
}

export const FLEX: Format = {
  measure(box, layout) {
    const widths = box.children.filter((child) => !isAdrift(child)).map((child) => layout.outerWidthsOf(child));
    const gaps = gapsOf(box)[0] * Math.max(widths.length - 1, 0);
    const [leasts, mosts] = [widths.map(({ least }) => least), widths.map(({ most }) => most)];
    if (!axesOf(box).isRow) return { least: largest(leasts), most: largest(mosts) };
    return { least: box.css["flex-wrap"] === "nowrap" ? sum(leasts) + gaps : largest(leasts), most: sum(mosts) + gaps };
  },

  arrange: (box, inside, layout) => new Container(box, inside, layout).arrange(),
};
