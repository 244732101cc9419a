import { type CsvError, parse } from "csv-parse/sync";

const UNCLOSED = 'A quote in the row is not closed where its cell ends. Inside quotes, write a quote twice: ""';

/** The cells of one record of CSV, or what is wrong with it. */
export function parseCells(record: string, separators: readonly string[]): string[] | { fault: string } {
  const text = record.replace(/^\ufeff/, "");
  const cells = (relax_quotes: boolean): string[] => parse(text, { delimiter: [...separators], relax_quotes })[0] ?? [];
  try {
    try {
      return cells(false);
    } catch (error) {
      // People type 5" and "Hi" there. But a quote that closes badly on a later line has swallowed other rows.
      if ((error as CsvError).code === "CSV_INVALID_CLOSING_QUOTE" && /[\r\n]/.test(text)) throw error;
      return cells(true);
    }
  } catch {
    const breaks = text.trimEnd().match(/\r\n?|\n/g)?.length;
    return {
      fault: breaks ? `${UNCLOSED}. It takes in the next ${breaks === 1 ? "line" : `${breaks} lines`}` : UNCLOSED,
    };
  }
}

/** How many cells there are up to the last one with something in it. */
export const extentOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell.trim() !== "") + 1;
