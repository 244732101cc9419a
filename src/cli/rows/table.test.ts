import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { parseEncoding, toUtf8 } from "./code-pages.ts";
import { readRows } from "./read-rows.ts";

async function collect(source, options) {
  const rows = [];
  for await (const row of readRows(source, options)) rows.push(row);
  return rows;
}

const bytewise = (content) => Readable.from(Array.from(Buffer.from(content), (byte) => Buffer.of(byte)));
const dataOf = async (content, options) =>
  (await collect(bytewise(content), options)).map((row) => row.data ?? row.fault);

const ROWS = [
  { id: "007", title: 'Café, "noir";\tau\r\nlait 😀', price: "1,50" },
  { id: "２", title: " spaced ", price: "" },
  { id: "[3]", title: "=1+1", price: "1e3" },
];

function save(separator, { quoteAll = false, end = "" } = {}) {
  const cell = (text) =>
    quoteAll || /["\n]/.test(text) || text.includes(separator[0]) ? `"${text.replaceAll('"', '""')}"` : text;
  return [Object.keys(ROWS[0]), ...ROWS.map(Object.values)].map((cells) => cells.map(cell).join(separator) + end);
}

const SHAPES = {
  plain: (s) => save(s),
  "every cell quoted": (s) => save(s, { quoteAll: true }),
  "a sep= line": (s) => [`sep=${s}`, ...save(s)],
  "a title": (s) => ["Prices, by item; 2024", "", ...save(s)],
  "a padded title and details": (s) => [`Prices${s}${s}`, `Exported${s}today${s}`, s + s, ...save(s)],
  "empty rows": (s) => ["", ...save(s).flatMap((line) => [line, s + s, "  ", ""])],
  "an empty last column": (s) => save(s, { end: s }),
  "a space after each separator": (s) => save(`${s} `),
  "two files joined": (s) => [...save(s).slice(0, 2), `\ufeff${save(s)[0]}`, ...save(s).slice(2)],
};

describe("CSV and TSV", () => {
  it.each(Object.keys(SHAPES))("gives unchanged cells from: %s", async (shape) => {
    for (const separator of [",", ";", "\t"]) {
      for (const ending of ["\n", "\r\n", "\r"]) {
        const text = SHAPES[shape](separator).join(ending);
        const utf16 = () => Buffer.from(`\ufeff${text}${ending}`, "utf16le");
        for (const file of [text, `\ufeff${text}`, utf16(), utf16().swap16()]) expect(await dataOf(file)).toEqual(ROWS);
      }
    }
  });

  it.each([
    [
      "decimal commas",
      "a;b\n1,5;2,5\n3,5;4,5",
      {},
      [
        { a: "1,5", b: "2,5" },
        { a: "3,5", b: "4,5" },
      ],
    ],
    [
      "an index column with no name",
      ",a,b\n0,x,y\n1,z,w",
      {},
      [
        { a: "x", b: "y" },
        { a: "z", b: "w" },
      ],
    ],
    [
      "short rows",
      "a,b,c\n1,2\n3,4",
      {},
      [
        { a: "1", b: "2", c: "" },
        { a: "3", b: "4", c: "" },
      ],
    ],
    ["quotes as people type them", 'a\tb\n5" disk\t"Hi" there', {}, [{ a: '5" disk', b: '"Hi" there' }]],
    ["one column with commas", "name\nDoe, J\nRoe, R", { fields: ["name"] }, [{ name: "Doe, J" }, { name: "Roe, R" }]],
    ["group names above the header", "Key,Text\nid,title\n1,a", { fields: ["id"] }, [{ id: "1", title: "a" }]],
    ["a given header line", "Key,Text\nid,title\n1,a", { headerLine: 2 }, [{ id: "1", title: "a" }]],
    ["a given delimiter", "a|b\n1,2|3", { delimiter: "|" }, [{ a: "1,2", b: "3" }]],
    ["a declared one", "sep=|\na|b\n1,2|3", {}, [{ a: "1,2", b: "3" }]],
    ["semicolons in one column", "q\nLive; laugh\nEat; sleep", {}, [{ q: "Live; laugh" }, { q: "Eat; sleep" }]],
    ["a last column of no name", "id,\n1,paid\n2,due\n3,paid", {}, [{ id: "1" }, { id: "2" }, { id: "3" }]],
    ["a name over some of its cells", "n,\nAda,\nBo,due\nCy,paid", {}, [{ n: "Ada" }, { n: "Bo" }, { n: "Cy" }]],
    ["a padded title over numbers", "Prices,\nid,t\n1,a", {}, [{ id: "1", t: "a" }]],
    ["padded group names over numbers", "A,,B,\na,b,c,d\n1,x,y,z", {}, [{ a: "1", b: "x", c: "y", d: "z" }]],
    ["a title over semicolons and numbers", "Prices\nid;t\n1;a", {}, [{ id: "1", t: "a" }]],
    ["a header that is too short", "a,b\n1,x,y\n2,x,y", {}, Array(2).fill(expect.stringContaining("3 cells"))],
    ["only a header", "a,b\n", {}, []],
  ])("reads %s", async (_, text, options, rows) => {
    expect(await dataOf(text, options)).toEqual(rows);
  });

  it("reports each bad row by its first line, and goes on", async () => {
    const lines = ["id,t", '1,"a\r\nb"', "2,a,b", "3,\xe9", "note", '4,"open', '5,"x"', "6,ok", '7,"never', "8,a"];
    const rows = await collect(bytewise(Buffer.from(lines.join("\r\n"), "latin1")));
    expect(rows.map((row) => `${row.line}: ${row.data?.id ?? row.fault}`)).toEqual(
      [
        /^2: 1$/,
        /^4: .*3 cells/,
        /^5: .*--encoding/,
        /^6: .*one cell/,
        /^7: .*quote.*next line/,
        /^9: 6$/,
        /^10: .*quote/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it.each([
    ["a,b,a\n1,2,3", {}, 'two columns "a"'],
    ["caf\xe9,b\n1,2", {}, "--encoding"],
    ["a,b\n1,2", { headerLine: 5 }, "line 5"],
    ['"a,b\n1,2', {}, "quote"],
  ])("refuses the header of %j", async (text, options, message) => {
    await expect(dataOf(Buffer.from(text, "latin1"), options)).rejects.toThrow(message);
  });

  it("reads no further than its sample before the first row", async () => {
    async function* endless() {
      yield Buffer.from("id,t\n");
      for (;;) yield Buffer.from("1,a\n".repeat(1000));
    }
    expect((await readRows(endless()).next()).value.data).toEqual({ id: "1", t: "a" });
  });
});

it.each([
  ["windows-1252", "809394", "€“”"],
  ["cp1251", "c4e0", "Да"],
  ["cp932", "955c8ea6", "表示"],
  ["cp949", "8c63b9e6", "똠방"],
  ["big5", "9def9df7", "嘅咗"],
  ["gbk", "fe9f", "䶮"],
  ["gb18030", "95328236", "𠀀"],
  ["koi8-u", "ae", "ў"],
  ["iso-8859-16", "aa", "Ș"],
  ["shift_jis", "1a7f", "\x1a\x7f"],
  ["windows-874", "db", expect.stringContaining("--encoding")],
  ["MacRoman", "8e", "é"],
  ["gbk", "81", expect.stringContaining("--encoding")],
])("--encoding %s decodes %s", async (label, hex, text) => {
  const file = Buffer.concat([Buffer.from("a\n"), Buffer.from(hex, "hex")]);
  const [row] = await collect(toUtf8(bytewise(file), parseEncoding(label)));
  expect(row.data?.a ?? row.fault).toEqual(text);
});
