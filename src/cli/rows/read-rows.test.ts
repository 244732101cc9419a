import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readRows } from "./read-rows.ts";
import { MAX_ROW_LENGTH } from "./splitters.ts";

async function readChunks(chunks) {
  const rows = [];
  for await (const row of readRows(Readable.from(chunks))) rows.push(row);
  return rows;
}

function read(content, chunkSize = 65536) {
  const bytes = Buffer.from(content);
  const count = Math.ceil(bytes.length / chunkSize);
  return readChunks(Array.from({ length: count }, (_, i) => bytes.subarray(i * chunkSize, (i + 1) * chunkSize)));
}

const dataOf = async (content, chunkSize) => (await read(content, chunkSize)).map((row) => row.data ?? row.fault);
/** Each row as "line:id", or "line:bad". */
const outline = async (content) => (await read(content)).map((row) => `${row.line}:${row.data?.id ?? "bad"}`).join(" ");

const LAYOUTS = {
  "JSON Lines": (rows) => rows.map((row) => JSON.stringify(row)).join("\n"),
  "JSON Lines with blank lines": (rows) => rows.map((row) => `\n \t\n ${JSON.stringify(row)} \n`).join(""),
  "an array on one line": (rows) => JSON.stringify(rows),
  "an indented array": (rows) => `\n${JSON.stringify(rows, null, 2)}\n`,
  "an array with no indent": (rows) => JSON.stringify(rows, null, 1).replace(/\n +/g, "\n"),
  "indented objects in a row": (rows) => rows.map((row) => JSON.stringify(row, null, 2)).join("\n"),
};
const utf16 = (text) => Buffer.from(text, "utf16le");
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => utf16(text),
  (text) => utf16(`\ufeff${text}`),
  (text) => utf16(text).swap16(),
  (text) => utf16(`\ufeff${text}`).swap16(),
];

describe("reading rows", () => {
  it.each(Object.keys(LAYOUTS))("reads %s alike in any encoding, line ending and chunk size", async (layout) => {
    const text = fc.string({ unit: fc.constantFrom(...'a"\\{}[],:\n é😀\u2028\ufeff\u0a0d\u5b7b') });
    const row = fc.record({
      id: text,
      more: fc.jsonValue({ maxDepth: 3 }).filter((value) => !/\d{16}/.test(JSON.stringify(value))),
    });
    const form = [fc.constantFrom(...ENCODINGS), fc.constantFrom("\n", "\r\n", "\r"), fc.integer({ min: 1, max: 40 })];
    const property = fc.asyncProperty(fc.array(row, { maxLength: 4 }), ...form, async (rows, encode, ending, size) => {
      const content = encode(LAYOUTS[layout](rows).replaceAll("\n", ending));
      expect(await dataOf(content, size)).toEqual(JSON.parse(JSON.stringify(rows)));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("counts blank lines and every kind of line ending", async () => {
    expect(await outline('\n{"id":1}\r\n\r\n{"id":2}\r{"id":3}')).toBe("2:1 4:2 5:3");
  });

  it("counts the bytes up to each row's end", async () => {
    const rows = await read(utf16('{"id":1}\n{"id":2}'), 5);
    expect(rows.map((row) => row.bytesRead)).toEqual([16, 34]);
  });

  it("reads files that were joined, each with its own mark", async () => {
    expect(await outline('\ufeff{"id":1}\n\ufeff{"id":2}\n')).toBe("1:1 2:2");
    expect(await outline('\ufeff[{"id":1}]\n\ufeff[{"id":2},]\n')).toBe("1:1 2:2");
  });

  it.each(["\0{\0", "{\0x"])("reports %j, three bytes of UTF-16, as a bad row", async (content) => {
    expect(await outline(content)).toBe("1:bad");
  });

  it.each(["", "\n \n", "[]", "\ufeff", "[\n]\n"])("finds no rows in %j", async (content) => {
    expect(await read(content)).toEqual([]);
  });

  it("keeps the digits of integers that a double would round", async () => {
    const row =
      '{"id":1234567890123456789,"a":[-9007199254740993,9007199254740991,0.12345678901234567],"s":":12345678901234567890"}';
    expect(await dataOf(row)).toEqual([
      {
        id: "1234567890123456789",
        a: ["-9007199254740993", 9007199254740991, 0.12345678901234566],
        s: ":12345678901234567890",
      },
    ]);
  });

  it("reads no further than the rows that are asked for", async () => {
    let chunksRead = 0;
    async function* endless() {
      for (; ; chunksRead++) yield Buffer.from(chunksRead === 0 ? "[" : '{"id":1},');
    }
    const rows = readRows(endless());
    for (let i = 0; i < 10; i++) await rows.next();
    expect(chunksRead).toBe(10);
  });
});

describe("bad rows", () => {
  it("says what is wrong with each and goes on", async () => {
    expect(await dataOf('{"id":\n7\nnull\n[1]\n{}')).toEqual([
      expect.stringContaining("not valid JSON"),
      expect.stringContaining("this is a number"),
      expect.stringContaining("this is null"),
      expect.stringContaining("this is an array"),
      {},
    ]);
  });

  it("refuses only the row that has bytes of another encoding", async () => {
    const latin1 = Buffer.from('{"id":"caf\xe9"}\n{"id":2}', "latin1");
    expect(await dataOf(latin1)).toEqual([expect.stringContaining("not valid UTF-8"), { id: 2 }]);
    expect(await dataOf(utf16('{"id":"\ud800"}\n{}'))).toEqual([expect.stringContaining("not valid UTF-16"), {}]);
    expect(await outline(utf16('{"id":1}\n{"id":2}').subarray(0, -3))).toBe("1:1 2:bad");
  });

  it.each([
    ["a bare word", "oops"],
    ["a number", "12"],
    ["a bad value", '{"id": oops}'],
    ["no closing brace", '{"id": 2'],
    ["no closing quote", '{"id": "two}'],
    ["no closing quote in a list", '{"id": 2, "tags": ["a]}'],
    ["no closing bracket", '{"id": 2, "tags": ["a"}'],
    ["a stray bracket", '{"id": 2]}'],
  ])("finds the next element of an array after %s", async (_, bad) => {
    expect(await outline(`[\n  {"id": 1},\n  ${bad},\n  {"id": 3}\n]`)).toBe("2:1 3:bad 4:3");
  });

  it("finds the next element in an array on one line", async () => {
    expect(await outline('[{"id":1},{"id":2,{"id":3},4]')).toBe("1:1 1:bad 1:3 1:bad");
  });

  it("still reads JSON Lines whose first line is a lone brace", async () => {
    expect(await outline('{\n{"id":2}\n{"id":3}')).toBe("1:bad 2:2 3:3");
  });

  it("reads an array after a line of other text", async () => {
    expect(await outline('Warning: slow query\n[\n  {\n    "id": 1\n  }\n]')).toBe("1:bad 3:1");
  });

  it("reports an array that is cut short", async () => {
    expect(await dataOf('[{"id":1},\n')).toEqual([{ id: 1 }, expect.stringContaining("cut short")]);
  });

  it("skips a row past the size limit", async () => {
    const filler = Array(MAX_ROW_LENGTH / 2 ** 20).fill(Buffer.alloc(2 ** 20, "a"));
    const rows = await readChunks([Buffer.from('{"id":"'), ...filler, Buffer.from('"}\n{"id":2}')]);
    expect(rows).toMatchObject([{ fault: expect.stringContaining("64 MB") }, { line: 2, data: { id: 2 } }]);
  });

  it("names files that are not text it can read", async () => {
    await expect(read(gzipSync("{}"))).rejects.toThrow("gzip");
    await expect(read([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0])).rejects.toThrow("UTF-32");
    await expect(read("PK\x03\x04")).rejects.toThrow("spreadsheet");
  });
});
