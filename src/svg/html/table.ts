// Tables, by the automatic layout of CSS Tables 3. Collapsed borders are made by letting neighbours overlap.
import { PLAIN_BOX, type Side } from "../style/box.ts";
import { measure } from "../style/values.ts";
import { countIn } from "./boxes.ts";
import { borderOf, frameOf, NO_MARGINS } from "./frame.ts";
import type { Format, Layout } from "./layout.ts";
import { type Box, type Fragment, inLayoutUnits, largest, type PlacedBox, sum, type Widths } from "./model.ts";

/** As in the HTML standard. */
const MOST_COLUMNS_SPANNED = 1000;

interface Cell {
  readonly box: Box;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

interface Column {
  least: number;
  most: number;
  /** Of the table's width, or 0. */
  share: number;
  /** Whether a cell gives it a length. */
  isFixed: boolean;
}

/** The room before, between and after the columns, or the rows. */
type Spacing = readonly [before: number, between: number, after: number];

interface Grid {
  readonly cells: readonly Cell[];
  readonly columns: readonly Column[];
  readonly across: Spacing;
  readonly down: Spacing;
}

function cellsOf({ children: rows }: Box, layout: Layout): Cell[] {
  /** For each column, the first row that no cell covers. */
  const freeFrom: number[] = [];
  return rows.flatMap(({ children }, row) => {
    let next = 0;
    return children.map((box) => {
      const { colspan, rowspan } = box.element?.attributes ?? {};
      const first = next;
      while (freeFrom[next] > row) next++;
      const columns = Math.min(Math.max(countIn(colspan) ?? 1, 1), MOST_COLUMNS_SPANNED);
      const spanned = Math.min(Math.max(countIn(rowspan) ?? 1, 0) || Infinity, rows.length - row);
      const cell = { box, row, column: next, rows: spanned, columns };
      for (; next < cell.column + columns; next++) freeFrom[next] = row + spanned;
      layout.spend(next - first + spanned);
      return cell;
    });
  });
}

function spacingOf(table: Box, cells: readonly Cell[], start: Side, end: Side): Spacing {
  const { css } = table;
  if (css["border-collapse"] === "separate") {
    const gap = cells.length > 0 ? measure(css["border-spacing"][+(start === "top")], 0) : 0;
    return [gap, gap, gap];
  }
  const [first, last] = [start, end].map((side) => largest(cells.map(({ box }) => borderOf(box.css, side))));
  return [-Math.min(first, borderOf(css, start)), -Math.min(first, last), -Math.min(last, borderOf(css, end))];
}

const spaceIn = ([before, between, after]: Spacing, count: number): number =>
  before + between * Math.max(count - 1, 0) + after;

/** Shares `extra` out by weight, or evenly if nothing has any. */
function shared(extra: number, weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => (total > 0 ? (extra * weight) / total : extra / weights.length));
}

/** A cell's width is a wish, which its content may pass. Its `max-width` is not passed, even by that. */
function widthsOfCell(box: Box, isFixedLayout: boolean, layout: Layout): Widths {
  const frame = frameOf(box.css, 0);
  const read = (size: typeof box.css.width): number | undefined => layout.resolveWidth(box, size, frame, undefined, 0);
  const clamp = (width: number): number =>
    Math.max(Math.min(width, read(box.css["max-width"]) ?? Infinity), read(box.css["min-width"]) ?? 0);
  const least = isFixedLayout ? (read(box.css.width) ?? 0) : clamp(read("min-content") as number);
  return {
    least,
    most: isFixedLayout ? least : Math.max(clamp(read(box.css.width) ?? (read("max-content") as number)), least),
  };
}

function gridOf(table: Box, layout: Layout): Grid {
  const cells = cellsOf(table, layout);
  const across = spacingOf(table, cells, "left", "right");
  const count = largest(cells.map(({ column, columns }) => column + columns));
  const columns = Array.from({ length: count }, () => ({ least: 0, most: 0, share: 0, isFixed: false }));
  const isFixedLayout = table.css["table-layout"] === "fixed" && table.css.width !== "auto";
  for (const cell of cells.toSorted((a, b) => a.columns - b.columns)) {
    if (isFixedLayout && cell.row > 0) continue;
    const own = columns.slice(cell.column, cell.column + cell.columns);
    const widths = widthsOfCell(cell.box, isFixedLayout, layout);
    const { width } = cell.box.css;
    const [first] = own;
    if (own.length === 1 && typeof width === "function") first.share = Math.max(first.share, width(1) - width(0));
    const isFixed = own.length === 1 && typeof width === "number";
    if (isFixed && !first.isFixed) [first.isFixed, first.most] = [true, first.least];
    for (const bound of ["least", "most"] as const) {
      const wanted = own.length === 1 && first.isFixed && !isFixed ? widths.least : widths[bound];
      const lack = wanted - sum(own.map((column) => column[bound])) - across[1] * (own.length - 1);
      const extras = shared(
        Math.max(lack, 0),
        own.map(({ most }) => most),
      );
      for (const [i, column] of own.entries()) column[bound] += extras[i];
    }
    for (const column of own) column.most = Math.max(column.most, column.least);
  }
  return { cells, columns, across, down: spacingOf(table, cells, "top", "bottom") };
}

/** Each guess is wider than the last, and the answer lies between the two that enclose the room. */
function columnWidths(columns: readonly Column[], room: number): number[] {
  const guess = (isFull: (column: Column) => boolean): number[] =>
    columns.map((column) =>
      column.share > 0 ? Math.max(column.share * room, column.least) : isFull(column) ? column.most : column.least,
    );
  let narrower = columns.map(({ least }) => least);
  for (const wider of [guess(() => false), guess(({ isFixed }) => isFixed), guess(() => true)]) {
    if (sum(wider) >= room) {
      const extras = shared(
        Math.max(room - sum(narrower), 0),
        wider.map((width, i) => width - narrower[i]),
      );
      return narrower.map((width, i) => width + extras[i]);
    }
    narrower = wider;
  }
  const isFree = ({ share, isFixed }: Column): boolean => share === 0 && !isFixed;
  const takes = columns.some(isFree) ? isFree : () => true;
  const extras = shared(
    room - sum(narrower),
    columns.map((column, i) => (takes(column) ? narrower[i] || Number.EPSILON : 0)),
  );
  return narrower.map((width, i) => width + extras[i]);
}

/** Where each track starts, and last where another would. */
function startsOf(sizes: readonly number[], [before, between]: Spacing): number[] {
  const starts = [before];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size + between);
  return starts;
}

/** A row or a group of them, which has only a background and a border. */
function bandOf(box: Box, x: number, y: number, width: number, height: number): PlacedBox {
  const frame = frameOf(box.css, 0);
  const none = {
    firstBaseline: undefined,
    lastBaseline: undefined,
    above: NO_MARGINS,
    below: NO_MARGINS,
    isHollow: false,
  };
  return {
    kind: "box",
    x,
    y,
    fragment: { box, width, height, naturalHeight: height, frame, parts: [], adrift: [], ...none },
  };
}

function withHeight(fragment: Fragment, height: number, drop: number): Fragment {
  const lowered = <Thing extends { y: number }>(thing: Thing): Thing => ({ ...thing, y: thing.y + drop });
  return { ...fragment, height, parts: fragment.parts.map(lowered), adrift: fragment.adrift.map(lowered) };
}

export const TABLE: Format = {
  measure(box, layout) {
    const { columns, across } = layout.remembered(box, "grid", () => gridOf(box, layout));
    const space = spaceIn(across, columns.length);
    return {
      least: space + sum(columns.map(({ least }) => least)),
      most: space + sum(columns.map(({ most }) => most)),
    };
  },

  arrange(box, inside, layout) {
    const rows = box.children;
    const { cells, columns, across, down } = layout.remembered(box, "grid", () => gridOf(box, layout));
    const lefts = startsOf(columnWidths(columns, inside.width - spaceIn(across, columns.length)), across);
    const fragments = cells.map((cell) =>
      layout.layOut(
        cell.box,
        { width: inside.width, height: undefined },
        lefts[cell.column + cell.columns] - lefts[cell.column] - across[1],
      ),
    );
    const baselines = rows.map(() => 0);
    const baselineOf = ({ box, firstBaseline, naturalHeight, frame }: Fragment): number | undefined =>
      /^(top|middle|bottom)$/.test(`${box.css["vertical-align"]}`)
        ? undefined
        : (firstBaseline ?? naturalHeight - frame.inset.bottom);
    for (const [i, { row }] of cells.entries())
      baselines[row] = Math.max(baselines[row], baselineOf(fragments[i]) ?? 0);
    const dropOf = (i: number): number =>
      baselines[cells[i].row] - (baselineOf(fragments[i]) ?? baselines[cells[i].row]);

    const heights = rows.map(({ css }) => (typeof css.height === "number" ? css.height : 0));
    const grow = (from: number, to: number, wanted: number): void => {
      const own = heights.slice(from, to);
      for (const [i, extra] of shared(Math.max(wanted - sum(own), 0), own).entries()) heights[from + i] += extra;
    };
    for (const i of [...cells.keys()].sort((a, b) => cells[a].rows - cells[b].rows)) {
      const { row, rows: count } = cells[i];
      layout.spend(count);
      grow(
        row,
        row + count,
        Math.max(dropOf(i) + fragments[i].naturalHeight, fragments[i].height) - down[1] * (count - 1),
      );
    }
    const space = spaceIn(down, rows.length);
    const height = Math.max(inside.height ?? inside.clampHeight(0), space + sum(heights));
    grow(0, rows.length, height - space);
    const tops = startsOf(heights, down);

    const width = inside.width - across[0] - across[2];
    const parts = rows.flatMap((row, i) =>
      [row.group, row].flatMap((band) =>
        band && band.css !== PLAIN_BOX ? bandOf(band, across[0], tops[i], width, heights[i]) : [],
      ),
    );
    for (const [i, { box: cell, row, rows: count, column }] of cells.entries()) {
      const own = tops[row + count] - tops[row] - down[1];
      const share = { middle: 0.5, bottom: 1 }[`${cell.css["vertical-align"]}`] ?? 0;
      const fragment = withHeight(
        fragments[i],
        own,
        dropOf(i) + inLayoutUnits(share * (own - fragments[i].naturalHeight)),
      );
      const x = box.style.direction === "rtl" ? inside.width - lefts[column] - fragment.width : lefts[column];
      parts.push({ kind: "box", x, y: tops[row], fragment });
    }
    const baseline = rows.length > 0 ? tops[0] + (baselines[0] || heights[0]) : undefined;
    return { height, parts, adrift: [], firstBaseline: baseline, lastBaseline: baseline };
  },
};
