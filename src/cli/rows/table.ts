import { extentOf, parseCells } from "./cells.ts";
import type { Encoding } from "./encoding.ts";
import type { Content, RowFormat } from "./format.ts";
import { RecordSplitter } from "./record-splitter.ts";
import { findLayout, type TableOptions } from "./table-layout.ts";

const list = (names: readonly string[]): string => names.map((name) => JSON.stringify(name.slice(0, 40))).join(", ");

function checkNames(cells: string[], line: number, fields: readonly string[]): string[] {
  const names = cells.map((cell) => cell.trim());
  const named = names.filter((name) => name !== "");
  const seen = new Set<string>();
  const repeated = named.find((name) => seen.size === seen.add(name).size);
  const advice = "If the column names are on another line, give --header-line";
  if (repeated) throw new Error(`line ${line} names two columns ${list([repeated])}. ${advice}`);
  const missing = fields.filter((field) => !seen.has(field));
  if (missing.length === 0) return names;
  throw new Error(`the output path needs the column ${list(missing)}, but line ${line} names ${list(named)}`);
}

function toContent(cells: string[], names: string[]): Content | undefined {
  // Files that were joined repeat their header.
  const isHeader = names.length > 1 && names.every((name, i) => name === (cells[i] ?? "").trim());
  if (isHeader || extentOf(cells) === 0) return undefined;
  const columns = extentOf(names);
  if (cells.length > names.length && extentOf(cells) > columns) {
    const advice = "Put quotes around a cell that holds the separator";
    return { fault: `The row has ${extentOf(cells)} cells, but the header has ${columns}. ${advice}` };
  }
  // Spreadsheets may leave out the empty cells at the end of a row, but a line with no separator is more likely a note.
  if (cells.length === 1 && columns > 1) return { fault: `The row has one cell, but the header has ${columns}` };
  return { data: Object.fromEntries(names.flatMap((name, i) => (name === "" ? [] : [[name, cells[i] ?? ""]]))) };
}

/** CSV or TSV that begins with `start`. `onNote` hears of a header whose line is in doubt. */
export function tableFormat(
  start: string,
  encoding: Encoding,
  options: TableOptions & { onNote?: (note: string) => void },
): RowFormat {
  const layout = findLayout(start, encoding, options);
  if (!layout && options.headerLine) throw new Error(`no column names begin on line ${options.headerLine}`);
  const { separators = [options.delimiter ?? ","], headerLine = 1, hasTitle = false } = layout ?? {};
  if (hasTitle && !options.headerLine) {
    options.onNote?.(
      `the column names are taken from line ${headerLine}, and what is above is left out (see --header-line)`,
    );
  }
  if (layout?.widerLine) {
    const doubt = `though line ${layout.widerLine} has more cells (see --header-line)`;
    options.onNote?.(`the column names are taken from line ${headerLine}, ${doubt}`);
  }
  let names: string[] | undefined;
  return {
    splitter: new RecordSplitter(separators, encoding.mark),
    parse(text, line) {
      if (line < headerLine) return undefined;
      const cells = typeof text === "string" ? parseCells(text, separators) : text;
      if (names) return "fault" in cells ? cells : toContent(cells, names);
      if ("fault" in cells) throw new Error(`line ${line}: ${cells.fault}`);
      if (layout) names = checkNames(cells, line, options.fields ?? []);
      return undefined;
    },
  };
}
