import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { addAbortSignal } from "node:stream";
import type { Terminal } from "../command.ts";
import { fileError } from "../write-whole.ts";
import { type Row, readRows } from "./read-rows.ts";

export interface Data {
  /** What messages call it. */
  name: string;
  rows: AsyncGenerator<Row>;
  /** Unknown for a pipe. */
  totalBytes?: number;
}

/** Opens a file of rows, or standard input for "-". Reading starts with the first row, and stops on Ctrl-C. */
export async function openData(path: string, terminal: Terminal): Promise<Data> {
  const name = path === "-" ? "standard input" : path;
  const refuse = (cause: unknown): never => {
    throw fileError(`Cannot read ${name}`, cause);
  };
  const stats = path === "-" ? undefined : await stat(path).catch(refuse);
  if (stats?.isDirectory()) refuse(new Error("it is a folder"));
  if (/\.[ct]sv$/i.test(path)) refuse(new Error("--data takes JSON Lines or a JSON array, not CSV"));

  async function* rows(): AsyncGenerator<Row> {
    try {
      yield* readRows(addAbortSignal(terminal.signal, stats ? createReadStream(path) : terminal.stdin));
    } catch (error) {
      refuse(error);
    }
  }
  return { name, rows: rows(), totalBytes: stats?.isFile() ? stats.size : undefined };
}
