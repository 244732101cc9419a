// Finds the separator of a CSV file and the line with its column names, from the start of the file.
import { extentOf, parseCells } from "./cells.ts";
import type { Encoding } from "./encoding.ts";
import { RecordSplitter } from "./record-splitter.ts";

export interface TableOptions {
  delimiter?: string;
  headerLine?: number;
  /** Columns that the table is known to have. */
  fields?: readonly string[];
}

export interface TableLayout {
  readonly separators: readonly string[];
  /** The line on which the column names begin. */
  readonly headerLine: number;
  /** Whether something other than a `sep=` line stands above them. */
  readonly hasTitle: boolean;
  /** A later line that has more cells, and so could have been meant as the column names. */
  readonly widerLine?: number;
}

interface Sample {
  readonly line: number;
  readonly cells: string[];
}

/** On a tie the earlier wins: text has commas more often than semicolons, and those more often than tabs. */
const DELIMITERS = ["\t", ";", ","];
const SEP_LINE = /^"?sep=([\t -~])"?[\t ,;]*(?:[\r\n]|$)/i;
const MOST_SAMPLES = 200;
const NUMBER = /^\W*\d[\d\W]*$/;

function sample(start: string, separators: string[], encoding: Encoding): Sample[] {
  const splitter = new RecordSplitter(separators, encoding.mark);
  return [...splitter.push(start), ...splitter.finish()].slice(0, MOST_SAMPLES).flatMap((piece) => {
    const cells = "units" in piece && parseCells(encoding.decode(piece.units) ?? piece.units, separators);
    return Array.isArray(cells) && extentOf(cells) > 0 ? { line: piece.line, cells } : [];
  });
}

function hasFields({ cells }: Sample, fields: readonly string[]): boolean {
  const names = cells.map((cell) => cell.trim().toLowerCase());
  return fields.length > 0 && fields.every((field) => names.includes(field.toLowerCase()));
}

/** Titles and notes are narrower than the table, whose width is the most that a quarter of the records reach. */
function findHeader(records: Sample[], { headerLine, fields = [] }: TableOptions): Sample | undefined {
  if (headerLine) return records.find(({ line }) => line === headerLine);
  const extents = records.map(({ cells }) => extentOf(cells)).sort((a, b) => b - a);
  const width = extents[Math.max(1, records.length >> 2)] ?? 0;
  const isWide = ({ cells }: Sample): boolean => extentOf(cells) >= width;
  const named = records.filter((record) => hasFields(record, fields));
  return named.find(isWide) ?? named[0] ?? records.find(isWide);
}

const hasOnly = (record: Sample, other: Sample, fields: readonly string[] = []): boolean =>
  hasFields(record, fields) && !hasFields(other, fields);

const isFilled = (cell = ""): boolean => cell.trim() !== "";

/** For each column that has only numbers or dates in `rows`, whether the cell of `record` is one too. */
function continuesNumbers(record: Sample, rows: Sample[]): boolean[] {
  return record.cells.flatMap((cell, column) => {
    const below = rows.map(({ cells }) => cells[column]).filter(isFilled);
    return below.length > 0 && below.every((text) => NUMBER.test(text)) ? NUMBER.test(cell) : [];
  });
}

/**
 * Whether the narrower records above `widest` are a title. The other reading is that the first is the header, with
 * unnamed columns, and then a mistake loses a row. So where the file is plain CSV as it stands, a title needs a sign:
 * an empty row under it, or words in `widest` that stand over a column of numbers.
 */
function isBelowTitle(widest: Sample, records: Sample[], mayBeText: boolean): boolean {
  const index = records.indexOf(widest);
  const [first] = records;
  const linesOf = ({ cells }: Sample): number => cells.join(" ").split(/\r\n?|\n/).length;
  const hasGap = records.slice(0, index).some((record, i) => record.line + linesOf(record) < records[i + 1].line);
  const numbers = continuesNumbers(widest, records.slice(index + 1));
  const isLikeRow = numbers.length > 0 && !numbers.includes(false);
  const isOneCell = first.cells.filter(isFilled).length === 1;
  const isPlain = first.cells.length === widest.cells.length || (mayBeText && first.cells.length === 1);
  if (!isPlain) return isOneCell || hasGap || !isLikeRow;
  // A name for a group of columns has empty cells after it, and then the next.
  const hasGroups = !first.cells.slice(0, extentOf(first.cells)).every((cell) => isFilled(cell));
  if ((isOneCell || hasGroups) && numbers.includes(false)) return true;
  return hasGap && (isOneCell || !isLikeRow);
}

/** Gives nothing for a file with no cells. */
export function findLayout(start: string, encoding: Encoding, options: TableOptions): TableLayout | undefined {
  const declared = SEP_LINE.exec(start.replace(encoding.mark, ""))?.[1];
  const given = options.delimiter ?? declared;
  const readings = (given ? [given] : DELIMITERS).flatMap((delimiter) => {
    const records = sample(start, [delimiter], encoding).filter(({ line }) => !declared || line > 1);
    const widest = findHeader(records, options);
    if (!widest) return [];
    const isCertain = widest === records[0] || options.headerLine || hasOnly(widest, records[0], options.fields);
    // Semicolons are ordinary text in a file of one column, unless it has commas too.
    const mayBeText = !given && delimiter === ";" && records.every(({ cells }) => !cells.join("").includes(","));
    const header = isCertain || isBelowTitle(widest, records, mayBeText) ? widest : records[0];
    const { line, cells } = header;
    // A space after every separator of the header is taken for part of the separator.
    const isSpaced = extentOf(cells) > 1 && cells.slice(1, extentOf(cells)).every((cell) => cell.startsWith(" "));
    const separators = isSpaced ? [`${delimiter} `, delimiter] : [delimiter];
    const fitting = records.filter((record) => record.line >= line && record.cells.length === cells.length).length;
    // Each sign outweighs all those after it.
    const signs = Number(hasFields(header, options.fields ?? [])) * 2 + Number(cells.length > 1);
    const score = signs * (MOST_SAMPLES + 1) + fitting;
    const widerLine = header === widest ? undefined : widest.line;
    return { score, separators, headerLine: line, hasTitle: header !== records[0], widerLine };
  });
  return readings.sort((a, b) => b.score - a.score)[0];
}
