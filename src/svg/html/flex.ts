// The layout algorithm of CSS Flexible Box 1. The main axis is the one that items follow, and the other is the cross axis.
import type { Side } from "../style/box.ts";
import { measure } from "../style/values.ts";
import { frameOf } from "./frame.ts";
import type { Format, Inside, Layout } from "./layout.ts";
import {
  type Box,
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

export const FLEX: Format = {
  measure(box, layout) {
    const widths = box.children.filter((child) => !isAdrift(child)).map((child) => layout.outerWidthsOf(child));
    const gaps = gapsOf(box)[0] * Math.max(widths.length - 1, 0);
    const [leasts, mosts] = [widths.map(({ least }) => least), widths.map(({ most }) => most)];
    if (!axesOf(box).isRow) return { least: largest(leasts), most: largest(mosts) };
    return { least: box.css["flex-wrap"] === "nowrap" ? sum(leasts) + gaps : largest(leasts), most: sum(mosts) + gaps };
  },

  arrange(box, inside, layout) {
    const { css } = box;
    const axes = axesOf(box);
    const { isRow, main, cross } = axes;
    const [gap, crossGap] = isRow
      ? gapsOf(box, inside.width, inside.height)
      : gapsOf(box, inside.width, inside.height).reverse();
    const items = box.children
      .filter((child) => !isAdrift(child))
      .map((child) => itemOf(child, box, axes, inside, layout));
    const wraps = css["flex-wrap"] !== "nowrap";
    const mainSize = isRow ? inside.width : (inside.height ?? inside.clampHeight(lengthOf(items, gap)));
    const lines = wraps ? linesOf(items, mainSize, gap) : [items];
    for (const line of lines) flex(line, mainSize, gap, layout);

    const fragmentOf = (item: Item, breadth?: number): Fragment =>
      isRow
        ? layout.layOut(
            item.box,
            inside,
            item.size,
            breadth && layout.clampHeight(item.box, breadth - marginsAt(item.frame, cross), item.frame, inside),
          )
        : layout.layOut(
            item.box,
            inside,
            breadth ? layout.widthOf(item.box, inside, breadth, false) : item.width,
            item.size,
          );
    const breadthOf = (fragment: Fragment): number =>
      (isRow ? fragment.height : fragment.width) + marginsAt(fragment.frame, cross);
    const isOnBaseline = ({ alignment }: Item): boolean => isRow && alignment.endsWith("baseline");
    const baselines = lines.map((line) =>
      largest(line.filter(isOnBaseline).map((item) => baselineOf(fragmentOf(item)))),
    );
    const dropOf = (item: Item, line: number): number =>
      isOnBaseline(item) ? baselines[line] - baselineOf(fragmentOf(item)) : 0;
    const breadths = lines.map((line, i) => largest(line.map((item) => dropOf(item, i) + breadthOf(fragmentOf(item)))));
    const used = sum(breadths) + crossGap * Math.max(lines.length - 1, 0);
    const crossSize = isRow ? (inside.height ?? inside.clampHeight(used)) : inside.width;
    const fills = !wraps || (crossSize > used && /^(normal|stretch)$/.test(css["align-content"]));
    const isWrapTurned = css["flex-wrap"] === "wrap-reverse";
    let [lineStart, betweenLines] = fills
      ? [0, 0]
      : spread(css["align-content"], crossSize - used, lines.length, isWrapTurned);

    const parts: PlacedBox[] = [];
    for (const [i, line] of lines.entries()) {
      const breadth = breadths[i] + (fills ? (crossSize - used) / lines.length : 0);
      const free = mainSize - lengthOf(line, gap);
      const autos = free > 0 ? sum(line.map((item) => main.filter((side) => isAuto(item.box, side)).length)) : 0;
      const marginAt = (item: Item, side: Side): number =>
        autos && isAuto(item.box, side) ? free / autos : item.frame.margin[side];
      let [pen, between] = autos
        ? [0, 0]
        : spread(css["justify-content"], free, line.length, css["flex-direction"].endsWith("reverse"));
      for (const item of line) {
        const fragment = fragmentOf(item, item.stretches ? breadth : undefined);
        const spare = breadth - breadthOf(fragment);
        const [isAutoStart, isAutoEnd] = cross.map((side) => isAuto(item.box, side));
        const alignment = isAutoStart
          ? `safe ${isAutoEnd ? "center" : "flex-end"}`
          : isAutoEnd
            ? "flex-start"
            : item.alignment;
        const offset =
          lineStart + item.frame.margin[cross[0]] + dropOf(item, i) + spread(alignment, spare, 1, isWrapTurned)[0];
        pen += marginAt(item, main[0]);
        const along = isReversed(main) ? mainSize - pen - item.size : pen;
        const aside = isReversed(cross) ? crossSize - offset - (isRow ? fragment.height : fragment.width) : offset;
        parts.push({ kind: "box", fragment, x: isRow ? along : aside, y: isRow ? aside : along, isAtomic: true });
        pen += item.size + marginAt(item, main[1]) + gap + between;
      }
      lineStart += breadth + crossGap + betweenLines;
    }
    const baseline = parts[0] && parts[0].y + (parts[0].fragment.firstBaseline ?? parts[0].fragment.height);
    const adrift = box.children.filter(isAdrift).map((child) => ({ box: child, x: 0, y: 0 }));
    return {
      height: isRow
        ? used
        : largest(lines.map((line) => sum(line.map((item) => clamped(item, item.base) + item.margins + gap)) - gap)),
      parts,
      adrift,
      firstBaseline: baseline,
      lastBaseline: baseline,
    };
  },
};
