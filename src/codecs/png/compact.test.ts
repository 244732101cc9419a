import { deflateRawSync, inflateRawSync } from "node:zlib";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { createCanvas } from "../../index.ts";
import { decodeImage } from "../decode.ts";
import { encodeImage } from "../encode.ts";
import { colorsOf, differenceOf, noise, pictureOf, randomIntegers, testPicture } from "../testing/pictures.ts";
import { deflateThoroughly } from "./thorough-deflate.ts";

const read = (file) => PNG.sync.read(Buffer.from(file));
const written = (picture, options) => read(encodeImage(picture, "image/png", options));

function textCard() {
  const ctx = createCanvas(600, 300).getContext("2d");
  Object.assign(ctx, { fillStyle: "#fbf8f1" }).fillRect(0, 0, 600, 300);
  for (let row = 0; row < 7; row++) {
    Object.assign(ctx, { fillStyle: ["#111", "#c21", "#06c"][row % 3], font: `${20 + row}px sans-serif` });
    ctx.fillText(`Certificate ${row * 7919} of completion`, 20, 40 + row * 40);
  }
  return ctx;
}

test.each([
  [2, 1],
  [3, 2],
  [5, 4],
  [17, 8],
  [256, 8],
])("%i colours are kept exactly, in %i bits", (count, depth) => {
  const picture = pictureOf(37, 9, (x, y) => [(y * 37 + x) % count, 7, 9, (y * 37 + x) % count === 1 ? 99 : 255]);
  const png = written(picture, { colors: 256 });
  expect([png.colorType, png.depth, differenceOf(png, picture).worst]).toEqual([3, depth, 0]);
});

test.each([2, 3, 16, 256])("with %i colours, opaque and transparent pixels stay so", (colors) => {
  const picture = noise(90, 70, { isOpaque: false });
  for (const dither of [true, false]) {
    const pixels = colorsOf(written(picture, { colors, dither }));
    expect(new Set(pixels.map(String)).size).toBe(colors);
    const changed = colorsOf(picture).filter(([, , , alpha], i) => alpha % 255 === 0 && pixels[i][3] !== alpha);
    expect(changed).toEqual([]);
  }
});

test("dither, which is the default, keeps a gradient's mean and leaves a flat area clean", () => {
  const picture = pictureOf(256, 96, (x, y) => (y < 48 ? [x, x, x, 255] : [10, 200, 90, 255]));
  const worstColumn = ({ data }) => {
    const meanAt = (x) => Array.from({ length: 48 }, (_, y) => data[4 * (256 * y + x)]).reduce((a, b) => a + b) / 48;
    return Math.max(...Array.from({ length: 192 }, (_, x) => Math.abs(meanAt(x + 32) - x - 32)));
  };
  const dithered = written(picture, { colors: 9 });
  // Eight greys are 32 apart, so the nearest is up to 16 off.
  expect(worstColumn(written(picture, { colors: 9, dither: false }))).toBeGreaterThan(14);
  expect(worstColumn(dithered)).toBeLessThan(6);
  expect(
    new Set(
      colorsOf(dithered)
        .slice(48 * 256)
        .map(String),
    ),
  ).toEqual(new Set(["10,200,90,255"]));
});

test("a fade runs into its opaque and transparent ends without a step", () => {
  const picture = pictureOf(256, 4, (x) => [0, 0, 0, x]);
  const alphas = colorsOf(written(picture, { colors: 5, dither: false })).map(([, , , alpha]) => alpha);
  expect([alphas[0], alphas[9], alphas[246], alphas[255]]).toEqual([0, 0, 255, 255]);
});

test("a given palette is written as it is, and each pixel gets its nearest entry", () => {
  const ctx = createCanvas(3, 1).getContext("2d");
  Object.assign(ctx, { fillStyle: "#e11" }).fillRect(0, 0, 1, 1);
  Object.assign(ctx, { fillStyle: "#11e" }).fillRect(1, 0, 1, 1);
  const entries = [
    [0, 0, 255, 255],
    [0, 0, 0, 0],
    [0, 255, 0, 255],
    [255, 0, 0, 255],
  ];
  const file = ctx.canvas.toBuffer("image/png", {
    palette: Uint8ClampedArray.from(entries.flat()),
    backgroundIndex: 2,
  });
  expect(read(file).palette).toEqual(entries);
  expect(colorsOf(read(file))).toEqual([entries[3], entries[0], entries[1]]);
  expect(file[file.indexOf("bKGD") + 4]).toBe(2);
});

test("effort never changes a lossless picture, nor makes its file larger", () => {
  const grey = pictureOf(20, 70, (x, y) => [x, x, x, 105 + y]);
  for (const picture of [testPicture(), testPicture({ isFaded: true }), grey, { ...grey, colorSpace: "display-p3" }]) {
    const files = [0, 4, 7, 10].map((effort) => encodeImage(picture, "image/png", { effort }));
    for (const file of files) expect(decodeImage(file)).toEqual(picture);
    expect(Math.max(...files.map(({ length }) => length))).toBe(files[0].length);
  }
});

test("a text card shrinks with effort in every format, and is smaller as lossless WebP", async () => {
  const { canvas } = textCard();
  for (const [type, quality] of [["png"], ["webp", 1], ["webp", 0.8]]) {
    const [quick, small] = [0, 8].map((effort) => canvas.toBuffer(type, { quality, effort }));
    expect(small.length, type).toBeLessThan(0.95 * quick.length);
  }
  expect(canvas.toBuffer("image/webp", 100).length).toBeLessThan(canvas.toBuffer("image/png").length);
  expect(await canvas.encode("png", { colors: 16 })).toEqual(canvas.toBuffer("png", { colors: 16 }));
});

test("options out of range are errors", () => {
  const canvas = createCanvas(1, 1);
  for (const colors of [1, 257, 2.5, "8"])
    expect(() => canvas.toBuffer("png", { colors })).toThrow(/colors must be .* 2 to 256/);
  expect(() => canvas.toBuffer("webp", { effort: 11 })).toThrow(/effort must be a whole number from 0 to 10/);
});

test("the thorough deflate keeps any bytes, and beats zlib on a picture's", () => {
  const next = randomIntegers(3);
  const card = textCard().getImageData(0, 0, 600, 300).data;
  const echoes = new Uint8Array(200_000);
  for (let i = 0, back = 1; i < echoes.length; i++) {
    if (next(200) === 0) back = [1, 3, 32_767, 32_768, 1 + next(40_000)][next(5)];
    echoes[i] = i < back || next(300) === 0 ? next() : echoes[i - back];
  }
  for (const bytes of [[7], [7, 7, 7, 7], new Uint8Array(2_200_000), noise(150, 100).data, echoes, card]) {
    expect(
      Buffer.compare(inflateRawSync(deflateThoroughly(Uint8Array.from(bytes), 16, 2)), Uint8Array.from(bytes)),
    ).toBe(0);
  }
  expect(deflateThoroughly(card, 64, 4).length).toBeLessThan(0.97 * deflateRawSync(card, { level: 9 }).length);
});
