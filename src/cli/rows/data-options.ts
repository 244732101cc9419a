import { parseNumber, UsageError } from "../command.ts";
import { codePages, type DataOptions } from "./open-data.ts";

type Flags = Partial<Record<"data" | "encoding" | "delimiter" | "header-line", string>>;

function parseDelimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (/^[\t !#-~]$/.test(text)) return text;
  throw new UsageError(`--delimiter must be "tab" or one ASCII character other than a quote, not "${text}"`);
}

/** Reads the flags that say how `--data` is written. */
export function readDataOptions({ data, encoding, delimiter, "header-line": line }: Flags): DataOptions {
  if (data === undefined && (encoding ?? delimiter ?? line) !== undefined) {
    throw new UsageError("--encoding, --delimiter and --header-line need --data");
  }
  const isLine = (value: number): boolean => Number.isInteger(value) && value >= 1;
  return {
    encoding: encoding === undefined ? undefined : codePages().parseEncoding(encoding),
    delimiter: delimiter === undefined ? undefined : parseDelimiter(delimiter),
    headerLine: line === undefined ? undefined : parseNumber("header-line", line, "a whole number from 1", isLine),
  };
}
