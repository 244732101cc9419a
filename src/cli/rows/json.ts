import { messageOf } from "../command.ts";
import type { Encoding } from "./encoding.ts";
import type { Content, RowData, RowFormat } from "./format.ts";
import { LineSplitter, ValueSplitter } from "./splitters.ts";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Integers whose digits a double would change, such as 64-bit ids, become strings of those digits. */
function parseKeepingDigits(json: string): unknown {
  const value = JSON.parse(json);
  if (!/[:,[]\s*-?\d{16}/.test(json)) return value;
  const isRounded = (token: string): boolean => /^-?\d{16,}$/.test(token) && String(Number(token)) !== token;
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (isRounded(token) ? `"${token}"` : token)));
}

function parseRow(json: string): Content {
  try {
    const data = parseKeepingDigits(json);
    if (typeof data === "object" && data !== null && !Array.isArray(data)) return { data: data as RowData };
    const kind = data === null ? "null" : Array.isArray(data) ? "an array" : `a ${typeof data}`;
    return { fault: `A row must be a JSON object, but this is ${kind}` };
  } catch (error) {
    return { fault: `The row is not valid JSON: ${messageOf(error)}` };
  }
}

/** The first bracket that opens a line, with what follows a brace. */
export const findOpening = (start: string, { mark }: Encoding): string | undefined =>
  /^[ \t]*(\[|\{[ \t]*[^ \t])/m.exec(start.replaceAll(mark, ""))?.[1];

/** JSON Lines, unless the opening shows an array or indented objects. */
export function jsonFormat(opening: string | undefined, { mark }: Encoding): RowFormat {
  return {
    splitter: /^\[|[\r\n]$/.test(opening ?? "") ? new ValueSplitter(mark) : new LineSplitter(mark),
    parse: (text) => (typeof text === "string" ? parseRow(text) : text),
  };
}
