import type { Splitter } from "./splitters.ts";

export type RowData = Record<string, unknown>;

export type Content = { data: RowData } | { fault: string };

/** One way of writing rows. */
export interface RowFormat {
  readonly splitter: Splitter;
  /** Takes each piece in order: its text, or why it has none. Gives nothing for one that is no row. */
  parse(text: string | { fault: string }, line: number): Content | undefined;
}
