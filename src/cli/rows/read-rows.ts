import { BYTES_TO_DETECT, detectEncoding, type Encoding } from "./encoding.ts";
import type { Content, RowFormat } from "./format.ts";
import { findOpening, jsonFormat } from "./json.ts";
import type { Piece } from "./splitters.ts";
import { tableFormat } from "./table.ts";
import type { TableOptions } from "./table-layout.ts";

/** A row of data, or what is wrong with it. `bytesRead` counts the input up to the row's end. */
export type Row = { line: number; bytesRead: number } & Content;

export interface RowOptions extends TableOptions {
  /** Without it, the content tells. */
  kind?: "json" | "table";
  onNote?: (note: string) => void;
}

/** How far to look for the first row, past blank lines and such things as a title or a program's warning. */
const MOST_PREAMBLE = 65_536;

/** A brace comes first, or a line opens an object or an array of objects. A cell such as [draft] does neither. */
const JSON_START = /^\s*\{|^\s*\[\s*[-\d"[]|[\r\n][ \t]*(\{\s*["}]|\[\s*[{\]])|^\s*\[\s*[{\]]/;

/** Gives nothing while `text` is too short to tell. */
function chooseFormat(text: string, isWhole: boolean, encoding: Encoding, options: RowOptions): RowFormat | undefined {
  const start = text.slice(0, MOST_PREAMBLE);
  const isEnough = isWhole || text.length >= MOST_PREAMBLE;
  const isJson = options.kind ? options.kind === "json" : JSON_START.test(start.replaceAll(encoding.mark, ""));
  if (!isJson) return isEnough ? tableFormat(start, encoding, options) : undefined;
  const opening = findOpening(start, encoding);
  return opening || isEnough ? jsonFormat(opening, encoding) : undefined;
}

/** Turns bytes into code units, holding back those that do not make a whole unit yet. */
async function* readUnits(source: AsyncIterable<Uint8Array>): AsyncGenerator<[string, Encoding]> {
  let encoding: Encoding | undefined;
  let held = Buffer.alloc(0);
  for await (const chunk of source) {
    held = Buffer.concat([held, chunk]);
    if (!encoding && held.length < BYTES_TO_DETECT) continue;
    encoding ??= detectEncoding(held);
    const whole = held.length - (held.length % encoding.unitBytes);
    yield [encoding.toUnits(held.subarray(0, whole)), encoding];
    held = held.subarray(whole);
  }
  // What is left is a tiny file, or half a unit that then fails with its row.
  if (held.length === 0) return;
  encoding ??= detectEncoding(held);
  const whole = held.length - (held.length % encoding.unitBytes);
  yield [encoding.toUnits(held.subarray(0, whole)) + held.toString("latin1", whole), encoding];
}

function* toRows(pieces: Piece[], format: RowFormat, encoding: Encoding): Generator<Row> {
  const advice = "save the data as UTF-8, or name its code page, as in --encoding windows-1252";
  const undecodable = { fault: `The row is not valid ${encoding.name}: ${advice}` };
  for (const piece of pieces) {
    const text = "fault" in piece ? { fault: piece.fault } : (encoding.decode(piece.units) ?? undecodable);
    const content = format.parse(text, piece.line);
    if (content) yield { line: piece.line, bytesRead: piece.end * encoding.unitBytes, ...content };
  }
}

/** Reads JSON Lines, a JSON array, CSV or TSV, in UTF-8 or UTF-16, holding one chunk and one row at a time. */
export async function* readRows(source: AsyncIterable<Uint8Array>, options: RowOptions = {}): AsyncGenerator<Row> {
  let format: RowFormat | undefined;
  let encoding: Encoding | undefined;
  let waiting = "";
  for await (const chunk of readUnits(source)) {
    waiting += chunk[0];
    encoding = chunk[1];
    format ??= chooseFormat(waiting, false, encoding, options);
    if (!format) continue;
    yield* toRows(format.splitter.push(waiting), format, encoding);
    waiting = "";
  }
  if (!encoding) return;
  format ??= chooseFormat(waiting, true, encoding, options) as RowFormat;
  yield* toRows([...format.splitter.push(waiting), ...format.splitter.finish()], format, encoding);
}
