import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PDFDocument } from "pdf-lib";
import { PNG } from "pngjs";
import { describe, expect, onTestFinished, test } from "vitest";
import * as skia from "./skia-canvas.ts";
import { ARIMO, FLEX, isolateFonts, pixelAt } from "./text/testing/fonts.ts";

const { Canvas, FontLibrary, Image, ImageData, Path2D, loadImage } = skia;
const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];

isolateFonts();

function opened(file) {
  const { width, height, data } = PNG.sync.read(file);
  return { size: [width, height], at: (x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 4)] };
}

/** The first is 10 × 10 with a red left part, and the second 20 × 5 and blue. */
function twoPages() {
  const canvas = new Canvas(10, 10);
  const first = canvas.getContext("2d");
  Object.assign(canvas.newPage(20, 5), { fillStyle: "blue" }).fillRect(0, 0, 20, 5);
  Object.assign(first, { fillStyle: "red" }).fillRect(0, 0, 4.5, 10);
  return canvas;
}

const newContext = () => new Canvas(100, 100).getContext("2d");

describe("Canvas", () => {
  test("has pages, each with its own size and context", () => {
    const canvas = twoPages();
    expect([canvas.width, canvas.height, canvas.pages.length]).toEqual([20, 5, 2]);
    expect(canvas.getContext("2d")).toBe(canvas.pages[1]);
    expect(canvas.pages[0].canvas).toBe(canvas);
    expect(canvas.pages[0].getContextAttributes()).toMatchObject({ width: 10, height: 10 });
    expect([undefined, 1, 2, -2].map((page) => opened(canvas.toBufferSync("png", { page })).at(0, 0))).toEqual([
      BLUE,
      RED,
      BLUE,
      RED,
    ]);
    canvas.width = 7;
    expect(canvas.pages.map((ctx) => [ctx.fillStyle, pixelAt(ctx, 0, 0)])).toEqual([
      ["#ff0000", RED],
      ["#000000", CLEAR],
    ]);
    const fresh = new Canvas();
    expect([fresh.pages.length, fresh.newPage({ colorSpace: "display-p3" }) === fresh.pages[0]]).toEqual([0, true]);
    expect(fresh.newPage().getContextAttributes()).toMatchObject({ width: 300, colorSpace: "display-p3" });
  });

  test("draws afresh at a density, over a matte that leaves the page alone", () => {
    const canvas = twoPages();
    canvas.pages[0].clearRect(0, 0, 1, 1);
    const { size, at } = opened(canvas.toBufferSync("png", { page: 1, density: 2, matte: "blue" }));
    expect([size, at(8, 9), at(9, 9), at(1, 1)]).toEqual([[20, 20], RED, BLUE, BLUE]);
    expect(pixelAt(canvas.pages[0], 9, 9)).toEqual(CLEAR);
    expect([...canvas.pages[0].getImageData(4, 5, 1, 1, { density: 2, matte: "blue" }).data]).toEqual(
      [RED, BLUE, RED, BLUE].flat(),
    );
  });

  test.each(["png", "jpg", "webp", "raw", "pdf", "svg"])(
    "gives the same %s in every form, as it was at the call",
    async (format) => {
      const canvas = twoPages();
      const [file, url] = [canvas.toBufferSync(format), canvas.toURLSync(format)];
      const later = Promise.all([canvas.toBuffer(format), canvas[format], canvas.toURL(format)]);
      expect(canvas.toDataURL(format)).toBe(url);
      canvas.getContext("2d").reset();
      expect(await later).toEqual([file, file, url]);
      expect(Buffer.from(url.split(",")[1], "base64")).toEqual(file);
    },
  );

  test("writes every page to a PDF, and one to an SVG", async () => {
    const canvas = twoPages();
    const sizesOf = async (options) =>
      (await PDFDocument.load(new Uint8Array(await canvas.toBuffer("pdf", options))))
        .getPages()
        .map((page) => page.getWidth());
    expect([await sizesOf({}), await sizesOf({ page: 1 })]).toEqual([[10, 20], [10]]);
    const ctx = (await skia.loadCanvas(canvas.toBufferSync("svg", { page: 1, matte: "blue" }))).getContext("2d");
    expect([ctx.canvas.width, pixelAt(ctx, 1, 1), pixelAt(ctx, 8, 1)]).toEqual([10, RED, BLUE]);
  });

  test("reads a file's format, density and page numbers from its name", async () => {
    const folder = mkdtempSync(join(tmpdir(), "exact-canvas-skia-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const canvas = twoPages();
    await canvas.toFile(join(folder, "a-{}@3x.png"));
    await canvas.toFile(pathToFileURL(join(folder, "b-{3}.JPG")), { page: -1 });
    canvas.toFileSync(join(folder, "c"), { format: "pdf" });
    expect(readdirSync(folder).sort()).toEqual(["a-1@3x.png", "a-2@3x.png", "b-002.JPG", "c"]);
    expect(opened(readFileSync(join(folder, "a-1@3x.png"))).size).toEqual([30, 30]);
    expect(readFileSync(join(folder, "b-002.JPG"))).toEqual(await canvas.jpg);
    await expect(canvas.toFile(join(folder, "d"))).rejects.toThrow(/Cannot tell the format/);
  });

  test("gives raw pixels in the order asked for", () => {
    const ctx = new Canvas(1, 1).getContext("2d");
    Object.assign(ctx, { fillStyle: "#ff000080" }).fillRect(0, 0, 1, 1);
    const options = [{}, { colorType: "bgra" }, { colorType: "bgra", premultiplied: true }, { colorType: "rgb" }];
    expect(options.map((each) => [...ctx.canvas.toBufferSync("raw", each)])).toEqual([
      [255, 0, 0, 128],
      [0, 0, 255, 128],
      [0, 0, 128, 128],
      RED,
    ]);
  });

  test.each([
    [{ page: 3 }, /no page 3: the canvas has 2/],
    [{ density: 0 }, /density must be a number above 0/],
    [{ quality: 50 }, /quality must be from 0 to 1/],
    [{ matte: "bleu" }, /matte must be a colour/],
  ])("refuses %j", async (options, message) => {
    expect(() => twoPages().toBufferSync("jpg", options)).toThrow(message);
    await expect(twoPages().toBuffer("pdf", options)).rejects.toThrow(message);
  });
});

describe("the context", () => {
  test("draws a canvas or a page sharply, and an ImageData", () => {
    const [canvas, ctx] = [twoPages(), newContext()];
    ctx.drawCanvas(canvas.pages[0], 0, 0, 100, 100);
    ctx.drawImage(canvas, 60, 0);
    ctx.drawImage(new ImageData(Buffer.from(RED), 1), 90, 90);
    expect([44, 45, 60].map((x) => pixelAt(ctx, x, 2))).toEqual([RED, CLEAR, BLUE]);
    expect(pixelAt(ctx, 90, 90)).toEqual(RED);
  });

  test("takes a matrix in any form", () => {
    const ctx = newContext();
    const forms = [[2, 0, 0, 2, 6, 0], ["scale(2) translate(3px)"], [[2, 0, 0, 2, 6, 0]], [{ a: 2, d: 2, e: 6 }]];
    for (const form of forms) {
      ctx.setTransform(...form);
      ctx.transform(...form);
      expect(`${ctx.currentTransform}`).toBe("matrix(4, 0, 0, 4, 18, 0)");
    }
    ctx.resetTransform();
    ctx.fillStyle = ctx.createPattern(twoPages().pages[0], "no-repeat");
    ctx.fillStyle.setTransform(1, 0, 0, 1, 50, 0);
    ctx.fillRect(0, 0, 100, 100);
    expect([pixelAt(ctx, 1, 1), pixelAt(ctx, 51, 1), ctx.fillStyle instanceof skia.CanvasPattern]).toEqual([
      CLEAR,
      RED,
      true,
    ]);
  });

  test("justifies every line that wraps", () => {
    const ctx = Object.assign(newContext(), { font: "10px monospace", textWrap: true, textAlign: "justify" });
    const ends = ctx.measureText("H H HHHHHH H\nH H", 50).lines.map(({ x, width }) => Math.round(x + width));
    expect([ctx.textAlign, ends]).toEqual(["justify", [49, 47, 17]]);
    ctx.textAlign = "left";
    expect(ctx.measureText("H H HHHHHH", 50).width).toBeCloseTo(36, 1);
  });

  test("takes font settings as skia-canvas spells them", () => {
    const ctx = Object.assign(newContext(), { fontVariant: "tabular-nums small-caps", fontStretch: "75%" });
    Object.assign(ctx, { fontFeatureSettings: { liga: false }, fontVariationSettings: { wght: 625 } });
    expect([ctx.fontVariantCaps, ctx.fontVariantNumeric, ctx.fontStretch]).toEqual([
      "small-caps",
      "tabular-nums",
      "condensed",
    ]);
    expect([ctx.fontFeatureSettings, ctx.fontVariationSettings]).toEqual(['"liga" 0', '"wght" 625']);
    expect(Object.assign(ctx, { fontVariant: "normal" }).fontVariant).toBe("normal");
  });
});

describe("Path2D", () => {
  const square = () => new Path2D("M0 0H100V100H0Z");

  test("combines into new paths", () => {
    const [a, b] = [square(), square().offset(50, 0)];
    const covered = (path) => [25, 75, 125].map((x) => Number(path.contains(x, 50))).join("");
    const names = ["union", "intersect", "difference", "complement", "xor"];
    expect(names.map((name) => covered(a[name](b)))).toEqual(["111", "010", "100", "001", "101"]);
    a.addPath(b);
    expect([a.simplify(), a.simplify("evenodd"), a.unwind()].map(covered)).toEqual(["111", "101", "101"]);
    expect(a.contours.map(({ d }) => d)).toEqual([square().d, b.d]);
    expect(a.transform("scale(2)").bounds).toEqual({
      left: 0,
      top: 0,
      right: 300,
      bottom: 200,
      width: 300,
      height: 200,
    });
    expect(newContext().outlineText("o").union(b).contours).toHaveLength(3);
  });

  test("is cut by shares and by distances", () => {
    const path = square();
    const parts = [
      path.trim(0.25),
      path.trim(-0.25),
      path.trim(0.75, true),
      path.trim(-0.5, -0.25),
      path.slice(50, -300),
      path.slice(-50),
    ];
    expect(parts.map(({ d }) => d)).toEqual([
      "M0 0L100 0",
      "M0 100L0 0",
      "M0 100L0 0",
      "M100 100L0 100",
      "M50 0L100 0",
      "M0 50L0 0",
    ]);
    expect(path.round(10).length).toBeLessThan(path.slice().length);
  });

  test("is sampled, blended and roughened", () => {
    expect(square().points(90).join(" ")).toBe("0,0 100,0 100,100 0,100");
    expect(new Path2D("M0 0h10").points(4, "exact").join(" ")).toBe("0,0 4,0 8,0");
    expect([50, 150, 250, 350].map((at) => (2 * square().normalAt(at)) / Math.PI)).toEqual([-1, 0, 1, 2]);
    expect(square().interpolate(square().offset(8, 0), 0.25).edges).toEqual(square().offset(2, 0).edges);
    expect(() => square().interpolate(new Path2D("M0 0h1"), 0.5)).toThrow(TypeError);
    const rough = (seed) => new Path2D("M0 0H100").jitter(5, 2, seed);
    expect(new Set([1, 1, 2].map((seed) => rough(seed).d)).size).toBe(2);
    expect(rough(1).edges).toHaveLength(21);
    expect(rough(1).bounds.height).toBeGreaterThan(2);
    expect(rough(1).bounds.height).toBeLessThan(4);
    expect(() => square().points(0)).toThrow(RangeError);
  });

  test.each([0.01, 0.5, 1, 3, 1e30])("has conics of weight %d", (weight) => {
    const path = new Path2D("M0 0");
    path.conicCurveTo(50, 100, 100, 0, weight);
    expect(path.bounds.height).toBeCloseTo((100 * weight) / (1 + weight), 2);
    const ctx = newContext();
    ctx.translate(0, 10);
    ctx.moveTo(0, 0);
    ctx.conicCurveTo(50, 100, 100, 0, weight);
    expect([-0.5, 0.5].map((past) => ctx.isPointInPath(50, 10 + path.bounds.height + past))).toEqual([true, false]);
  });
});

test("FontLibrary adds, describes and removes fonts", () => {
  onTestFinished(FontLibrary.reset);
  const widthIn = (family) => Object.assign(newContext(), { font: `20px ${family}, monospace` }).measureText("i").width;
  expect(FontLibrary.use("Mine", ARIMO)).toMatchObject([{ family: "Mine", weight: 400, style: "normal", file: ARIMO }]);
  expect(FontLibrary.use({ Both: [ARIMO, FLEX] }).Both.map(({ variable }) => variable)).toEqual([false, true]);
  expect(FontLibrary.use([FLEX])[0].variations.wght).toEqual({ min: 100, max: 1000, default: 400, label: "Weight" });
  expect(FontLibrary.family("Mine")).toMatchObject({ weights: [400], styles: ["normal"] });
  expect(FontLibrary.families).toContain("Both");
  expect(widthIn("Mine")).toBe(widthIn("Arial"));
  expect(() => FontLibrary.use("Lost", "lost.ttf")).toThrow(/Cannot use lost.ttf as a font/);
  FontLibrary.reset();
  expect([FontLibrary.has("Mine"), FontLibrary.family("Mine")]).toEqual([false, undefined]);
});

test("images load from files' bytes and from raw pixels", async () => {
  const file = await twoPages().png;
  const image = await loadImage(file);
  expect([image instanceof Image, image.width, [...new ImageData(image).data.subarray(0, 4)]]).toEqual([
    true,
    20,
    BLUE,
  ]);
  const [made, heard] = [new Image(file), []];
  made.on("load", (own) => heard.push(own)).onload = (own) => heard.push(own);
  expect([await made.decode(), ...heard].map((each) => each === made)).toEqual([true, true, true]);
  expect(await new Promise((resolve) => new Image(Buffer.of(1)).once("error", resolve))).toBeInstanceOf(Error);
  const pixels = await skia.loadImageData(await twoPages().toURL("raw"), 20);
  expect([pixels.height, pixels.bytesPerPixel, [...pixels.data.subarray(-4)]]).toEqual([5, 4, BLUE]);
  expect(newContext().getImageData(0, 0, 1, 1)).toBeInstanceOf(ImageData);
});

test.each<[string, () => unknown]>([
  ["window", () => new skia.Window(10, 10)],
  ["window", () => skia.App.launch()],
  ["GPU", () => new Canvas(1, 1, { gpu: true })],
  ["Perspective", () => newContext().createPattern(new Canvas(), "").setTransform("perspective(9px) rotateX(9deg)")],
  ["body", () => loadImage("http://localhost/a.png", { body: "a" })],
  ["Reading PDF", () => loadImage(Buffer.from("%PDF-1.4\n"))],
])("what we lack is named in the error: %s", async (name, use) => {
  await expect(async () => use()).rejects.toThrow(new RegExp(`${name}.* is not supported by exact-canvas`));
});
