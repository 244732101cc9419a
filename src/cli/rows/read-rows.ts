import { messageOf } from "../command.ts";
import { BYTES_TO_DETECT, detectEncoding, type Encoding } from "./encoding.ts";
import { LineSplitter, type Piece, type Splitter, ValueSplitter } from "./splitters.ts";

export type RowData = Record<string, unknown>;

/** A row of data, or what is wrong with it. `bytesRead` counts the input up to the row's end. */
export type Row = { line: number; bytesRead: number } & ({ data: RowData } | { fault: string });

/** How far to look for the first row, past blank lines and such things as a program's warning. */
const MOST_PREAMBLE = 65_536;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Integers whose digits a double would change, such as 64-bit ids, become strings of those digits. */
function parseKeepingDigits(json: string): unknown {
  const value = JSON.parse(json);
  if (!/[:,[]\s*-?\d{16}/.test(json)) return value;
  const isRounded = (token: string): boolean => /^-?\d{16,}$/.test(token) && String(Number(token)) !== token;
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (isRounded(token) ? `"${token}"` : token)));
}

function parseRow(units: string, encoding: Encoding): { data: RowData } | { fault: string } {
  const json = encoding.decode(units);
  if (json === undefined) return { fault: `The row is not valid ${encoding.name}: save the data as UTF-8` };
  try {
    const data = parseKeepingDigits(json);
    if (typeof data === "object" && data !== null && !Array.isArray(data)) return { data: data as RowData };
    const kind = data === null ? "null" : Array.isArray(data) ? "an array" : `a ${typeof data}`;
    return { fault: `A row must be a JSON object, but this is ${kind}` };
  } catch (error) {
    return { fault: `The row is not valid JSON: ${messageOf(error)}` };
  }
}

/** Chooses by the first line that opens with a bracket. Gives nothing while `start` is too short to tell. */
function chooseSplitter(start: string, { mark }: Encoding): Splitter | undefined {
  const opening = /^[ \t]*(\[|\{[ \t]*[^ \t])/m.exec(start.replaceAll(mark, ""))?.[1];
  if (opening === undefined) return start.length > MOST_PREAMBLE ? new LineSplitter(mark) : undefined;
  return /^\[|[\r\n]$/.test(opening) ? new ValueSplitter(mark) : new LineSplitter(mark);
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

function* toRows(pieces: Piece[], encoding: Encoding): Generator<Row> {
  for (const piece of pieces) {
    const content = "fault" in piece ? { fault: piece.fault } : parseRow(piece.units, encoding);
    yield { line: piece.line, bytesRead: piece.end * encoding.unitBytes, ...content };
  }
}

/** Reads JSON Lines or a JSON array, in UTF-8 or UTF-16, holding one chunk and one row at a time. */
export async function* readRows(source: AsyncIterable<Uint8Array>): AsyncGenerator<Row> {
  let splitter: Splitter | undefined;
  let encoding: Encoding | undefined;
  let waiting = "";
  for await (const chunk of readUnits(source)) {
    waiting += chunk[0];
    encoding = chunk[1];
    splitter ??= chooseSplitter(waiting, encoding);
    if (!splitter) continue;
    yield* toRows(splitter.push(waiting), encoding);
    waiting = "";
  }
  if (!encoding) return;
  splitter ??= new LineSplitter(encoding.mark);
  yield* toRows([...splitter.push(waiting), ...splitter.finish()], encoding);
}
