import { expect } from "vitest";
import { readRows } from "../../src/cli/rows/read-rows.ts";
import { fuzz } from "./harness.ts";
import { mutateBytes, textMutator } from "./mutate.ts";

const mutantText = textMutator([
  '{"id":1,"name":"é😀"}\n{"id":12345678901234567890}\r\n\n{"a":["\\"}\\\\",{"b":null}]}',
  '[{"id":1},\n {"id":2,"t":"],[{"},\r{"id":[3]}]',
  'warning\n{\n  "id": 1\n}\n{\n  "id": 2\n}\n',
  'Title;;\r\n\r\nid;name;note\r\n007;"a;""b""\r\nc";é\r\n2;;5" disk\r\n',
  'sep=,\nid,name\n1,"x"\n2,😀\n',
]);

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

async function readInChunks(file, size) {
  async function* chunks() {
    for (let at = 0; at < file.length; at += size) yield file.subarray(at, at + size);
  }
  const rows = [];
  for await (const row of readRows(chunks())) rows.push(row);
  return rows;
}

// A bad row is reported in its place, so only a whole file's encoding or header is refused.
fuzz("batch rows", {
  make(dice) {
    const file = dice.pick(ENCODINGS)(mutantText(dice));
    return dice.oneIn(4) ? mutateBytes(dice, file) : file;
  },
  async use(file) {
    const rows = await readInChunks(file, Infinity);
    expect(JSON.stringify(await readInChunks(file, 3 + (file.length >> 3)))).toBe(JSON.stringify(rows));
    return rows.some((row) => "data" in row);
  },
  isRefusal: (error) => /^it is UTF-32|^line \d/.test(error.message),
});
