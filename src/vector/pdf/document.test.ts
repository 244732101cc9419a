import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { describe, expect, it, vi } from "vitest";
import { createCanvas, loadImage, PDFDocument } from "../../index.ts";
import { platform } from "../../platform/index.ts";
import { Canvas as SkiaCanvas } from "../../skia-canvas.ts";
import { AWKWARD, drawn, imageSizesOf, objectsOf, openPdf, pdfOf, textOf } from "../testing/files.ts";

const sample = (name) => readFileSync(`src/codecs/testing/files/${name}`);
const newPdf = () => createCanvas(200, 100, "pdf").getContext("2d");
const pagesOf = async (file) => {
  const pdf = await openPdf(file);
  return Promise.all(Array.from({ length: pdf.numPages }, (_, i) => pdf.getPage(i + 1)));
};
const sizesOf = async (file) => (await pagesOf(file)).map(({ view }) => view.slice(2).join("×"));
const linksOf = async (file, page = 1) => (await pagesOf(file))[page - 1].getAnnotations();

describe("a canvas of the type pdf", () => {
  it("has pages of mixed sizes, keeps its state, and leaves out a blank last one", async () => {
    const ctx = newPdf();
    ctx.font = "20px serif";
    for (const size of [[300, 400], [], [], []]) {
      if (ctx.canvas.width === 300) ctx.fillText("Large", 210, 300);
      ctx.addPage(...size);
    }
    const file = ctx.canvas.toBuffer();
    expect(await sizesOf(file)).toEqual(["200×100", "300×400", "200×100", "200×100"]);
    expect([await textOf(file, 2), ctx.font, ctx.canvas.type]).toEqual(["Large", "20px serif", "pdf"]);
  });

  it("gives the same bytes for the same drawing, whatever was asked of it meanwhile", async () => {
    const make = (interrupts) => {
      const ctx = newPdf();
      for (let page = 1; page <= 40; page++) {
        if (interrupts) {
          ctx.fillText(`Draft ${String.fromCharCode(64 + page)}`, 9, 20);
          ctx.canvas.toBuffer("pdf", { title: "Draft" });
          ctx.clearRect(0, 0, 200, 100);
        }
        ctx.fillText(`Page ${page}`, 9, 20);
        ctx.addPage();
      }
      return ctx.canvas;
    };
    const file = make(false).toBuffer();
    expect(make(true).toBuffer().equals(file)).toBe(true);
    expect((await buffer(make(false).createPDFStream())).equals(file)).toBe(true);
    expect([await textOf(file, 1), await textOf(file, 40)]).toEqual(["Page 1", "Page 40"]);
  });

  it("says so when a density comes after pages have been written", () => {
    const [ctx, warn] = [newPdf(), vi.spyOn(platform, "warn").mockImplementation(() => {})];
    for (let page = 0; page < 40; page++) ctx.addPage();
    ctx.canvas.toBuffer("pdf", { density: 4 });
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/density came too late for the first 8 pages/));
    warn.mockRestore();
  });

  it("also has pixels, a PNG and every other way to a file", async () => {
    const ctx = newPdf();
    const { canvas } = ctx;
    ctx.fillRect(0, 0, 5, 5);
    expect([ctx.getImageData(1, 1, 1, 1).data[3], canvas.toBuffer("image/png").toString("latin1", 1, 4)]).toEqual([
      255,
      "PNG",
    ]);
    const files = [
      await canvas.encode("pdf"),
      await new Promise((resolve) => canvas.toBuffer((_, file) => resolve(file))),
      Buffer.from(await (await canvas.convertToBlob({ type: "application/pdf" })).arrayBuffer()),
      Buffer.from(canvas.toDataURL("application/pdf").replace("data:application/pdf;base64,", ""), "base64"),
    ];
    expect(files).toEqual(files.map(() => canvas.toBuffer()));
  });

  it("refuses a page with no size, or with a layer open, and goes on", async () => {
    const ctx = newPdf();
    expect(() => createCanvas(0, 5, "pdf").toBuffer()).toThrow(/cannot be 0×5/);
    expect(() => ctx.addPage(1e8, 1)).toThrow(/past the limit/);
    ctx.beginLayer();
    expect(() => ctx.addPage()).toThrow(/open layer/);
    ctx.endLayer();
    expect(await sizesOf(ctx.canvas.toBuffer())).toEqual(["200×100"]);
  });
});

it("metadata stays text, and has no date unless one is given", async () => {
  const texts = { title: AWKWARD, author: "Ünal 🍉", subject: "two\r\nlines", keywords: "(", creator: "\\" };
  const infoOf = async (config) => (await (await openPdf(pdfOf(() => {}, config))).getMetadata()).info;
  expect(await infoOf({ ...texts, creationDate: new Date("2020-02-03T04:05:06Z") })).toMatchObject({
    ...Object.fromEntries(Object.entries(texts).map(([key, text]) => [key[0].toUpperCase() + key.slice(1), text])),
    CreationDate: "D:20200203040506Z",
  });
  expect(await infoOf({})).not.toHaveProperty("CreationDate");
  expect(() => pdfOf(() => {}, { modDate: new Date(Number.NaN) })).toThrow(/modDate must be a Date/);
});

describe("links", () => {
  it("cover what is drawn inside a tag, or the rectangles given", async () => {
    const ctx = newPdf();
    ctx.beginTag("Link", "uri='https://example.com/a(b)\\\\c\\'d/é'");
    ctx.fillRect(10, 10, 30, 20);
    ctx.fillRect(50, 20, 10, 20);
    ctx.endTag("Link");
    ctx.beginTag("Link", "page=2 pos=[5 30] rect=[1 2 3 4 5 6 7 8]");
    ctx.endTag("Link");
    ctx.addPage();
    ctx.fillRect(0, 0, 1, 1);
    const file = ctx.canvas.toBuffer();
    const toPage = [(await pagesOf(file))[1].ref, { name: "XYZ" }, 5, 70, null];
    expect(await linksOf(file)).toMatchObject([
      { rect: [10, 60, 60, 90], unsafeUrl: "https://example.com/a(b)\\c'd/%C3%A9" },
      { rect: [1, 94, 4, 98], dest: toPage },
      { rect: [5, 86, 12, 94], dest: toPage },
    ]);
  });

  it("lead to named places on any page, and follow the transform", async () => {
    const document = new PDFDocument();
    const names = [AWKWARD, "b", "a", "日本"];
    const first = document.beginPage(200, 100);
    first.scale(2, 2);
    for (const name of names) first.annotateLinkToDestination(1, 2, 11, 12, name);
    const second = document.beginPage(50, 60);
    for (const [i, name] of names.entries()) second.annotateNamedDestination(i, 10, name);
    const file = document.close();
    const places = names.map((_, i) => [expect.anything(), { name: "XYZ" }, i, 50, null]);
    expect(await linksOf(file)).toMatchObject(places.map((dest) => ({ dest, rect: [2, 76, 22, 96] })));
    const pdf = await openPdf(file);
    for (const [i, name] of names.entries()) expect((await pdf.getDestination(name)).slice(2)).toEqual([i, 50, null]);
  });

  it("come along with a canvas that is drawn, and go with what is cleared", async () => {
    const button = drawn((ctx) => ctx.annotateLinkUrl(0, 0, 10, 10, "https://example.com/"), 10, 10);
    const file = pdfOf((ctx) => {
      ctx.annotateLinkUrl(0, 0, 10, 10, "https://example.com/old");
      ctx.clearRect(0, 0, 200, 100);
      ctx.drawImage(button, 20, 20, 40, 40);
    });
    expect(await linksOf(file)).toMatchObject([{ url: "https://example.com/", rect: [20, 40, 60, 80] }]);
  });

  it.each([
    ["uri='open", /cannot be read from character 1/],
    ["uri=bare", /uri must be in single quotes/],
    ["rect=[1 2 3] page=1", /groups of 4/],
    ["page=0", /count from 1/],
    ["rect=[1 2 3 4]", /needs a uri/],
  ])("refuse %s", (attributes, message) => {
    const ctx = newPdf();
    expect(() => ctx.beginTag("Link", attributes)).toThrow(message);
    expect(() => ctx.endTag("Link")).toThrow(/none is open/);
  });
});

describe("images", () => {
  it.each(["sampled-2x2.jpg", "progressive.jpg", "grey.jpg", "ycck.jpg"])(
    "%s is embedded as it came, once",
    async (name) => {
      const ctx = newPdf();
      for (const image of [await loadImage(sample(name)), await loadImage(sample(name))]) {
        ctx.drawImage(image, 0, 0);
        ctx.drawImage(image, 2, 2, 5, 5, 50, 50, 20, 20);
        ctx.addPage();
      }
      const images = await objectsOf(ctx.canvas.toBuffer(), "Image");
      expect(images.map(({ stored }) => sample(name).equals(stored))).toEqual([true]);
    },
  );

  it("keep their resolution, and are stored as JPEG only on request", async () => {
    const picture = createCanvas(300, 200);
    picture.getContext("2d").fillRect(0, 0, 150, 200);
    const draw = (ctx) => ctx.drawImage(picture, 0, 0, 30, 20);
    expect(await imageSizesOf(pdfOf(draw))).toEqual(["300×200"]);
    const filtersOf = async (config) =>
      (await objectsOf(pdfOf(draw, config), "Image")).map(({ entry }) => entry("Filter"));
    expect([await filtersOf({}), await filtersOf({ quality: 0.8 })]).toEqual([
      ["/FlateDecode", "/FlateDecode"],
      ["/FlateDecode", "/DCTDecode"],
    ]);
  });
});

describe("a large page", () => {
  const plan = (ctx) => {
    ctx.setLineDash([1e-3]);
    ctx.beginPath();
    ctx.roundRect(0, 0, 70_000, 20_000, 9);
    ctx.stroke();
    ctx.annotateLinkUrl(0, 0, 50, 50, "https://example.com/");
    return ctx.canvas;
  };
  it.each([
    () => plan(createCanvas(70_000, 20_000, "pdf").getContext("2d")).toBuffer(),
    () => plan(Object.assign(newPdf().canvas, { width: 70_000, height: 20_000 }).context).toBuffer(),
    () => plan(new SkiaCanvas(1, 1).newPage(70_000, 20_000)).toBufferSync("pdf"),
    () => {
      const document = new PDFDocument();
      plan(document.beginPage(70_000, 20_000));
      return document.close();
    },
  ])("needs no pixels, and has larger units (%#)", async (write) => {
    const file = write();
    const [{ view, userUnit }] = await pagesOf(file);
    expect([view, userUnit, (await linksOf(file))[0].rect]).toEqual([[0, 0, 14_000, 4000], 5, [0, 3990, 10, 4000]]);
  });

  it("names the limit when its pixels are asked for, and gives them at a lower density", () => {
    const canvas = createCanvas(70_000, 20_000, "vector");
    expect(() => canvas.toBuffer("png")).toThrow(/As pixels, a canvas of 70000×20000 is past the limit/);
    expect(canvas.toBuffer("raw", { density: 0.001 }).length).toBe(4 * 70 * 20);
  });
});

it("a gradient far longer than its shape is cut to the stretch that shows", () => {
  const shadingOf = (kind, ...values) => {
    const draw = (ctx) => {
      ctx.fillStyle = ctx[`create${kind}Gradient`](...values);
      for (const [i, color] of ["red", "lime", "blue"].entries()) ctx.fillStyle.addColorStop(i / 2, color);
      ctx.fillRect(0, 0, 200, 100);
    };
    return /Coords\[(.*?)\]/.exec(pdfOf(draw).toString("latin1"))[1].split(" ").map(Number);
  };
  // The shape spans about 100 units along each.
  expect(shadingOf("Linear", 0, -9950, 0, 10_050)[3]).toBeLessThan(150);
  for (const radii of [
    [0, 20_000],
    [20_000, 0],
  ]) {
    const [, , from, , , to] = shadingOf("Radial", 0, -9950, radii[0], 0, -9950, radii[1]);
    expect([from <= 9950, to >= 10_052, to - from < 200]).toEqual([true, true, true]);
  }
});

describe("a PDFDocument", () => {
  const write = (take) => {
    const document = new PDFDocument({ title: "Long" });
    const pieces = Array.from({ length: 1000 }, (_, page) => {
      document.beginPage(595.28, 841.89).fillText(`Page ${page + 1}`, 50, 50);
      document.endPage();
      return take(document);
    });
    return [...pieces, document.close()];
  };

  it("hands over each page as it ends, and the pieces make the same file", async () => {
    const pieces = write((document) => document.flush());
    const file = Buffer.concat(pieces);
    expect(Math.min(...pieces.map(({ length }) => length))).toBeGreaterThan(100);
    expect(file.equals(Buffer.concat(write(() => Buffer.alloc(0))))).toBe(true);
    expect([await textOf(file, 1000), (await (await openPdf(file)).getPage(1)).view]).toEqual([
      "Page 1000",
      [0, 0, 595.28, 841.89],
    ]);
  });

  it("has every object where its table says", () => {
    const file = Buffer.concat(write((document) => document.flush())).toString("latin1");
    const table = file.slice(Number(/startxref\n(\d+)/.exec(file)[1]));
    const offsets = [...table.matchAll(/^(\d{10}) 00000 n $/gm)].map(([, offset]) => Number(offset));
    expect(offsets.length).toBeGreaterThan(2000);
    expect(offsets.filter((offset, i) => !file.startsWith(`${i + 1} 0 obj`, offset))).toEqual([]);
  });

  it("takes @napi-rs/canvas's options", async () => {
    const document = new PDFDocument({ rasterDPI: 216, pdfa: true, title: AWKWARD, compressionLevel: 0 });
    const ctx = document.beginPage(100, 100, { left: 10, top: 20, right: 60, bottom: 70 });
    ctx.annotateLinkUrl(0, 0, 99, 99, "https://example.com/");
    Object.assign(ctx, { globalCompositeOperation: "lighter" }).fillRect(0, 0, 10, 10);
    const file = document.close();
    const { metadata } = await (await openPdf(file)).getMetadata();
    expect([await imageSizesOf(file), metadata.get("pdfaid:part"), metadata.get("dc:title")]).toEqual([
      ["30×30"],
      "2",
      AWKWARD,
    ]);
    expect(await linksOf(file)).toMatchObject([{ rect: [10, 30, 60, 80] }]);
  });

  it("refuses what makes no file", () => {
    const document = new PDFDocument();
    expect(() => document.close()).toThrow(/at least one page/);
    expect(() => document.beginPage(Number.NaN, 5)).toThrow(/cannot be NaN×5/);
    document.beginPage(5, 5);
    expect(document.close()).toEqual(document.close());
    expect(() => document.beginPage(5, 5)).toThrow(/closed/);
  });
});
