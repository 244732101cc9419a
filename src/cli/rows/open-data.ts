import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { addAbortSignal } from "node:stream";
import { once } from "../../support/once.ts";
import type { Terminal } from "../command.ts";
import { fileError } from "../write-whole.ts";
import { type Row, type RowOptions, readRows } from "./read-rows.ts";
import type { TableOptions } from "./table-layout.ts";

export interface Data {
  /** What messages call it. */
  name: string;
  rows: AsyncGenerator<Row>;
  /** Unknown for a pipe, and for data that changes its length as it is decoded. */
  totalBytes?: number;
}

export interface DataOptions extends TableOptions {
  /** By its standard name. Without it, the data is UTF-8 or UTF-16. */
  encoding?: string;
}

export const codePages = once(() => require("./code-pages.ts") as typeof import("./code-pages.ts"));

function kindOf(path: string, { delimiter, headerLine }: DataOptions): RowOptions["kind"] {
  if (delimiter || headerLine || /\.(csv|tsv|tab)$/i.test(path)) return "table";
  return /\.(jsonl?|ndjson)$/i.test(path) ? "json" : undefined;
}

/** Opens a file of rows, or standard input for "-". Reading starts with the first row, and stops on Ctrl-C. */
export async function openData(path: string, options: DataOptions, terminal: Omit<Terminal, "stdout">): Promise<Data> {
  const name = path === "-" ? "standard input" : path;
  const refuse = (cause: unknown): never => {
    throw fileError(`Cannot read ${name}`, cause);
  };
  const stats = path === "-" ? undefined : await stat(path).catch(refuse);
  if (stats?.isDirectory()) refuse(new Error("it is a folder"));
  const onNote = (note: string): unknown => terminal.stderr.write(`${name}: ${note}\n`);

  async function* rows(): AsyncGenerator<Row> {
    try {
      const bytes = addAbortSignal(terminal.signal, stats ? createReadStream(path) : terminal.stdin);
      const source = options.encoding ? codePages().toUtf8(bytes, options.encoding) : bytes;
      yield* readRows(source, { ...options, kind: kindOf(path, options), onNote });
    } catch (error) {
      refuse(error);
    }
  }
  return { name, rows: rows(), totalBytes: stats?.isFile() && !options.encoding ? stats.size : undefined };
}
