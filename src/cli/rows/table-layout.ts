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
}

interface Sample {
  readonly line: number;
  readonly cells: string[];
}

/** On a tie the earlier wins: text has commas more often than semicolons, and those more often than tabs. */
const DELIMITERS = ["\t", ";", ","];
const SEP_LINE = /^"?sep=([\t -~])"?[\t ,;]*(?:[\r\n]|$)/i;
const MOST_SAMPLES = 200;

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

/** Gives nothing for a file with no cells. */
export function findLayout(start: string, encoding: Encoding, options: TableOptions): TableLayout | undefined {
  const declared = SEP_LINE.exec(start.replace(encoding.mark, ""))?.[1];
  const given = options.delimiter ?? declared;
  const readings = (given ? [given] : DELIMITERS).flatMap((delimiter) => {
    const records = sample(start, [delimiter], encoding).filter(({ line }) => !declared || line > 1);
    const header = findHeader(records, options);
    if (!header) return [];
    const { line, cells } = header;
    // A space after every separator of the header is taken for part of the separator.
    const isSpaced = extentOf(cells) > 1 && cells.slice(1, extentOf(cells)).every((cell) => cell.startsWith(" "));
    const separators = isSpaced ? [`${delimiter} `, delimiter] : [delimiter];
    const fitting = records.filter((record) => record.line >= line && record.cells.length === cells.length).length;
    // Each sign outweighs all those after it.
    const signs = Number(hasFields(header, options.fields ?? [])) * 2 + Number(cells.length > 1);
    const score = signs * (MOST_SAMPLES + 1) + fitting;
    return { score, separators, headerLine: line, hasTitle: header !== records[0] };
  });
  return readings.sort((a, b) => b.score - a.score)[0];
}
