// Each refusal names its limit, the limit is the one in docs/limits.md, and the canvas works afterwards.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { u32 } from "../scripts/test-fonts/binary.ts";
import { png, spliced, storedFile } from "../src/codecs/testing/builders.ts";
import { createCanvas, createImageBitmap, ImageData, loadImage, Path2D, registerFont } from "../src/index.ts";
import { context, pixelAt } from "../src/render/testing/drawing.ts";
import { testFont } from "../src/text/testing/fonts.ts";

const DOCUMENTED = readFileSync("docs/limits.md", "utf8").match(/\d[\d,]*\d/g);

function repeat(count, action) {
  for (let i = 0; i < count; i++) action(i);
}

function doubledPath(times) {
  const path = new Path2D("M0 0L1 1");
  repeat(times, () => path.addPath(path));
}

function manyDashes(c) {
  c.setLineDash([0.05]);
  repeat(8000, (i) => c.lineTo(16 * (i % 2), 8));
  c.stroke();
}

function manyCrossings() {
  const c = context(64, 64, { precision: "reference" });
  repeat(16_001, (i) => c.lineTo(32 + 30 * Math.cos(i * 2.9), 32 + 30 * Math.sin(i * 2.9)));
  c.fill();
}

function largeLayers() {
  const c = context(16_000);
  repeat(3, () => c.beginLayer());
}

function manyScans() {
  const file = storedFile("progressive.jpg");
  const start = file.indexOf(Buffer.from([0xff, 0xda]));
  const scan = file.subarray(start, file.indexOf(Buffer.from([0xff, 0xc4]), start));
  return loadImage(spliced(file, start, 0, ...Array(100).fill(scan)));
}

function manyStops(c) {
  const gradient = c.createLinearGradient(0, 0, 1, 1);
  repeat(2 ** 20 + 1, () => gradient.addColorStop(1, "red"));
}

const fontWith = (name, at, value) => registerFont(spliced(testFont(name), at, 4, u32(value)), { family: "Large" });

test.each([
  ["a side of a canvas", 65_535, (c) => Object.assign(c.canvas, { width: 65_536 })],
  ["a canvas", 2 ** 28, () => createCanvas(16_385, 16_384)],
  ["a float canvas", 2 ** 26, () => context(8193, 8192, { gammaCorrect: true })],
  ["a pixel read", 2 ** 28, (c) => c.getImageData(0, 0, -20_000, 20_000)],
  ["a float pixel read", 2 ** 26, (c) => c.getImageData(0, 0, 9000, 9000, { pixelFormat: "rgba-float32" })],
  ["an ImageData", 2 ** 28, () => new ImageData(20_000, 20_000)],
  ["an ImageBitmap", 65_535, (c) => createImageBitmap(c.canvas, { resizeWidth: 1e6 })],
  ["an image", 2 ** 28, () => loadImage(png({ width: 20_000, height: 20_000, rows: [0] }))],
  ["the scans of a JPEG", 100, manyScans],
  ["a side of a WebP", 16_383, () => createCanvas(16_384, 1).toBuffer("image/webp")],
  ["the points of a path", 2 ** 24, () => doubledPath(25)],
  ["a dash list", 2 ** 20, (c) => c.setLineDash(Array(2 ** 20 + 1).fill(1))],
  ["the dashes in view", 1e6, manyDashes],
  ["the crossings of a shape at the reference precision", 2 ** 25, manyCrossings],
  ["the stops of a gradient", 2 ** 20, manyStops],
  ["the functions of a filter", 64, (c) => Object.assign(c, { filter: "sepia()".repeat(65) })],
  ["nested saves", 500_000, (c) => repeat(500_001, () => c.save())],
  ["nested layers", 256, (c) => repeat(257, () => c.beginLayer())],
  ["the memory of layers", 2 ** 31, largeLayers],
  ["a text", 2 ** 17, (c) => c.measureText("a".repeat(2 ** 17 + 1))],
  ["the glyphs in view", 2 ** 14, (c) => c.fillText("a".repeat(20_000), 0, 9, 9)],
  ["an unpacked font", 2 ** 28, () => fontWith("blocks.woff", 76, 2 ** 30)],
  ["the faces of a collection", 256, () => fontWith("styles.ttc", 8, 257)],
])("%s past %d is refused by name", async (_, limit, exceed) => {
  const c = context(16);
  await expect(async () => exceed(c)).rejects.toThrow(new RegExp(`\\b${limit}\\b`));
  expect(DOCUMENTED).toContain(limit.toLocaleString("en-US"));
  c.reset();
  c.fillRect(0, 0, 1, 1);
  expect(pixelAt(c, 0, 0)).toEqual([0, 0, 0, 255]);
});

test("a font size past the limit is clamped", () => {
  const widthAt = (size) => Object.assign(context(1), { font: `${size}px serif` }).measureText("a").width;
  expect(widthAt(1e9)).toBe(widthAt(10_000));
  expect(widthAt(9999)).toBeLessThan(widthAt(10_000));
});

test("a blur past the limit is clamped", () => {
  function shadowAt(shadowBlur) {
    const c = Object.assign(context(1), { shadowBlur, shadowColor: "black" });
    c.fillRect(300, -5000, 5000, 10_000);
    return pixelAt(c, 0, 0)[3];
  }
  expect(shadowAt(1e9)).toBe(shadowAt(1024));
  expect(shadowAt(900)).toBeLessThan(shadowAt(1024));
});

test("a CSS value that is too deep or too long is ignored", () => {
  const nested = (depth) => `rgb(${"calc(".repeat(depth - 1)}255${")".repeat(depth - 1)} 0 0)`;
  const values = [nested(32), nested(33), "red".padEnd(10_000), "red".padEnd(10_001)];
  const colors = values.map((fillStyle) => Object.assign(context(1), { fillStyle }).fillStyle);
  expect(colors).toEqual(["#ff0000", "#000000", "#ff0000", "#000000"]);
});
