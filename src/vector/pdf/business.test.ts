import { PDFDocument as Reader } from "pdf-lib";
import { describe, expect, it } from "vitest";
import { createCanvas, loadImage, PDFDocument } from "../../index.ts";
import { AWKWARD, objectsOf, openPdf, pdfOf, svgOf, textOf } from "../testing/files.ts";

const blank = () => {};

it("bookmarks nest by their levels, and follow the transform", async () => {
  const ctx = createCanvas(200, 100, "pdf").getContext("2d");
  ctx.scale(2, 2);
  for (const [title, level] of [
    ["One", 1],
    [AWKWARD, 3],
    ["B", 2],
    ["Two", 1],
  ]) {
    ctx.annotateBookmark(5, 10, title, level);
    ctx.addPage();
  }
  const pdf = await openPdf(ctx.canvas.toBuffer());
  const outline = await pdf.getOutline();
  expect(outline).toMatchObject([
    { title: "One", items: [{ title: AWKWARD }, { title: "B" }] },
    { title: "Two", items: [] },
  ]);
  const [page, , x, y] = outline[1].dest;
  expect([await pdf.getPageIndex(page), x, y]).toEqual([3, 10, 80]);
  expect(() => ctx.annotateBookmark(0, 0, "None", 0)).toThrow(/level of a bookmark/);
});

it.each([
  [["objectives", "Appendix (A)", "zebra"], "<417070656e64697820284129>,<6f626a65637469766573>,(zebra)"],
  [["z", "é"], "<feff007a>,<feff00e9>"],
])("the names %j have one encoding, and are in order", (names, expected) => {
  const file = pdfOf((ctx) => names.map((name) => ctx.annotateNamedDestination(0, 0, name))).toString("latin1");
  expect(`${/<<\/Names\[(.*?)\]>>/s.exec(file)[1].match(/^[^[]+/gm)}`).toBe(expected);
});

it("has a language, and boxes for the printer", async () => {
  const file = pdfOf(blank, { lang: "de-CH", bleedBox: 5, trimBox: { left: 10, top: 0, right: 150, bottom: 80 } });
  const page = (await Reader.load(file)).getPage(0);
  expect([page.getBleedBox(), page.getTrimBox()]).toEqual([
    { x: 5, y: 5, width: 190, height: 90 },
    { x: 10, y: 20, width: 140, height: 75 },
  ]);
  expect((await (await openPdf(file)).getMetadata()).info.Language).toBe("de-CH");
  expect(svgOf(blank, { lang: "de-CH" })).toContain('xml:lang="de-CH"');
});

it("an invoice is PDF/A-3 with its XML attached and described, as Factur-X has it", async () => {
  const document = new PDFDocument({
    facturX: { xml: "<Invoice>€</Invoice>", profile: "EN 16931" },
    attachments: [{ name: "Stunden (Mär).csv", data: Buffer.alloc(300_000, "a;b\n"), type: "text/csv" }],
    creationDate: new Date(0),
  });
  document.beginPage(200, 100);
  const file = document.close();
  const pdf = await openPdf(file);
  const attached = Object.values(await pdf.getAttachments()).map(({ filename, content }) => [filename, content.length]);
  expect(attached).toEqual([
    ["Stunden (Mär).csv", 300_000],
    ["factur-x.xml", 22],
  ]);
  const { metadata } = await pdf.getMetadata();
  expect(["pdfaid:part", "fx:documentfilename", "fx:conformancelevel"].map((key) => metadata.get(key))).toEqual([
    "3",
    "factur-x.xml",
    "EN 16931",
  ]);
  for (const entry of ["/AF[", "/AFRelationship/Alternative", "/Subtype/text#2fxml", "/ModDate(D:19700101000000Z)"])
    expect(file.includes(entry)).toBe(true);
});

it.each([
  [{ trimBox: 50 }, /trimBox leaves nothing of a page of 200×100/],
  [{ bleedBox: { left: 0 } }, /bleedBox must be a margin/],
  [{ attachments: [{ name: "../a", data: "" }] }, /file name with no folder/],
  [{ attachments: [{ name: "a" }] }, /data to attach must be a string or bytes/],
  [{ attachments: Array(2).fill({ name: "a", data: "" }) }, /Two attachments have the name "a"/],
  [{ attachments: [{ name: "a", data: "" }], pdfa: 2 }, /PDF\/A-2 cannot have attachments/],
  [{ facturX: { xml: "", profile: "COMFORT" } }, /profile must be one of/],
])("refuses %j", (options, message) => expect(() => pdfOf(blank, options)).toThrow(message));

describe("PDF/A's limits", () => {
  const PLAIN = { pdfa: true, compressionLevel: 0 };
  const streamsOf = (file) =>
    [...file.toString("latin1").matchAll(/stream\n(.*?)\nendstream/gs)].map(([, text]) => text);

  it("states are saved at most 28 deep", async () => {
    const file = pdfOf((ctx) => {
      for (let depth = 0; depth < 60; depth++) {
        if (depth >= 45) ctx.beginLayer();
        ctx.beginPath();
        ctx.arc(100, 50, 90 - depth, 0, 7);
        ctx.clip();
        ctx.fillText(`${depth}`, 95, 50);
      }
      for (let depth = 45; depth < 60; depth++) ctx.endLayer();
    }, PLAIN);
    const depths = streamsOf(file).flatMap((text) => {
      let depth = 0;
      return (text.match(/(?<=^|\s)[qQ](?=\s)/g) ?? []).map((operator) => (operator === "q" ? ++depth : --depth));
    });
    expect([Math.max(...depths) <= 28, Math.min(...depths), await objectsOf(file, "Image")]).toEqual([true, 0, []]);
    expect(await textOf(file)).toContain("59");
  });

  it("a string has at most 32,767 bytes, and a page at least 3 units", async () => {
    const canvas = createCanvas(9000, 1, "pdf");
    const ctx = Object.assign(canvas.getContext("2d"), { font: "1px monospace" });
    ctx.fillText("a".repeat(20_000), 0, 1);
    const file = canvas.toBuffer("pdf", { ...PLAIN, title: "é".repeat(20_000) });
    const pdf = await openPdf(file);
    const longest = Math.max(
      ...streamsOf(file)[0]
        .split(/[()]/)
        .map(({ length }) => length),
    );
    expect([
      longest < 2 ** 15,
      (await pdf.getMetadata()).info.Title.length,
      (await pdf.getPage(1)).view[3] - (await pdf.getPage(1)).view[1],
    ]).toEqual([true, 16_382, 3]);
  });

  it("a file that cannot keep to them is refused", async () => {
    expect(() => pdfOf((ctx) => ctx.annotateLinkUrl(0, 0, 9, 9, "a".repeat(40_000)), PLAIN)).toThrow(/URL is longer/);
    const ctx = createCanvas(9, 9, "pdf").getContext("2d");
    ctx.drawImage(await loadImage(createCanvas(2, 2).toBuffer()), 0, 0);
    for (let page = 0; page < 40; page++) ctx.addPage();
    expect(() => ctx.canvas.toBuffer("pdf", { pdfa: true })).toThrow(/written before pdfa was given/);
  });
});
