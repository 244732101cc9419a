import { expect, test } from "vitest";
import { ChromaSubsampling, createCanvas, ImageData } from "../../index.ts";
import { decodeImage } from "../decode.ts";
import { encodeImage } from "../encode.ts";
import { spliced, storedFile } from "../testing/builders.ts";
import { colorsOf, differenceOf, noise, pictureOf, testPicture } from "../testing/pictures.ts";
import { readSequenceColors } from "./sequence-header.ts";

function canvasOf({ width, height, data }) {
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").putImageData(new ImageData(Uint8ClampedArray.from(data), width), 0, 0);
  return canvas;
}

test.each(["srgb", "display-p3"])("the highest quality is lossless in %s", (colorSpace) => {
  const picture = { ...noise(23, 9, { isOpaque: false }), colorSpace };
  expect(decodeImage(encodeImage(picture, "image/avif", { quality: 1 }))).toEqual(picture);
});

test("each option has its effect", async () => {
  const canvas = canvasOf(noise(24, 16, { isOpaque: false }));
  const plain = canvas.encodeSync("avif");
  expect(await canvas.encode("avif", { quality: 80, alphaQuality: 90, speed: 6, threads: 4 })).toEqual(plain);
  for (const config of [20, { quality: 20 }, { alphaQuality: 20 }, { chromaSubsampling: ChromaSubsampling.Yuv420 }]) {
    expect(canvas.toBuffer("image/avif", config).length).toBeLessThan(plain.length);
  }
  expect(canvas.encodeSync("avif", { speed: 99 })).not.toEqual(plain);
  expect(canvas.toDataURL("image/avif", { quality: 20 })).toBe(await canvas.toDataURLAsync("image/avif", 0.2));
  const grey = decodeImage(canvas.encodeSync("avif", { chromaSubsampling: ChromaSubsampling.Yuv400 }));
  expect(colorsOf(grey).every(([red, green, blue]) => red === green && green === blue)).toBe(true);
});

test.each([
  ["turned-1", 29, 45, (x, y) => [44 - y, x]],
  ["turned-2-mirrored-0", 45, 29, (x, y) => [44 - x, y]],
  ["turned-3-mirrored-1", 29, 45, (x, y) => [y, x]],
  ["turned-1-cropped", 20, 40, (x, y) => [39 - y, x]],
])("%s is shown upright", (name, width, height, toStored) => {
  const stored = colorsOf(testPicture());
  const expected = pictureOf(width, height, (x, y) => {
    const [column, row] = toStored(x, y);
    return stored[45 * row + column];
  });
  // The files are lossy. One column out of place would be 1.5 levels.
  expect(differenceOf(decodeImage(storedFile(`${name}.avif`)), expected).mean).toBeLessThan(1);
});

test("a damaged file gets a clear error, and the next one decodes", () => {
  const file = storedFile("lossy-faded.avif");
  const before = decodeImage(file);
  const pixelsAt = file.indexOf("mdat") + 4;
  const scrambled = Buffer.from(file).fill(255, pixelsAt);
  for (const damaged of [scrambled, ...[40, 200, pixelsAt, file.length - 9].map((end) => file.subarray(0, end))]) {
    expect(() => decodeImage(damaged)).toThrow(/^Cannot decode the AVIF image: .*(damaged|cut short)/);
    expect(decodeImage(file)).toEqual(before);
  }
});

test("the size limit is checked from the header", () => {
  const file = storedFile("10-bit.avif");
  const huge = spliced(file, file.indexOf("ispe") + 8, 8, [0, 0, 255, 0, 0, 0, 255, 0]);
  expect(() => decodeImage(huge)).toThrow(/AVIF image of 65280×65280 is past the limit/);
});

test("the highest quality is lossless whatever alphaQuality is", () => {
  const picture = noise(23, 9, { isOpaque: false });
  expect(decodeImage(encodeImage(picture, "image/avif", { quality: 1, alphaQuality: 0.5 }))).toEqual(picture);
});

const renamed = (file, from, to) => Buffer.from(file.toString("latin1").replaceAll(from, to), "latin1");

test.each(["10-bit", "grey", "lossy-faded", "turned-1-cropped", "sequence"])("%s opens without pixi", (name) => {
  const file = storedFile(`${name}.avif`);
  const bare = renamed(file, "pixi", "free");
  expect(decodeImage(bare)).toEqual(decodeImage(file));
  bare.writeUInt32BE(0, bare.indexOf("mdat") - 4);
  expect(decodeImage(bare)).toEqual(decodeImage(file));
});

test("a matrix that cannot be converted is an error, wherever it is named", () => {
  const withMatrix = (name, matrix) => {
    const file = storedFile(`${name}.avif`);
    file.writeUInt16BE(matrix, file.lastIndexOf("nclx") + 8);
    return file;
  };
  for (const matrix of [3, 10, 11, 13, 14, 16]) {
    for (const name of ["10-bit", "sequence"])
      expect(() => decodeImage(withMatrix(name, matrix))).toThrow(`matrix ${matrix}`);
  }
  expect(() => decodeImage(withMatrix("subsampled", 0))).toThrow("matrix 0 and are subsampled");
  expect(() => decodeImage(withMatrix("limited-range", 8))).toThrow("matrix 8 and a limited range");

  for (const name of ["subsampled", "sequence"]) {
    const file = renamed(storedFile(`${name}.avif`), "colr", "free");
    const header = file.subarray(file.lastIndexOf("\x12\0\x0a"));
    const { matrix } = readSequenceColors(header);
    expect(matrix).toBe(6);
    // Flipping one bit of the header turns 6 into 14.
    const flip = (bit) => header.fill(header[bit >> 3] ^ (128 >> (bit & 7)), bit >> 3, (bit >> 3) + 1);
    for (let bit = 32; flip(bit) && readSequenceColors(header).matrix !== 14; bit++) flip(bit);
    expect(() => decodeImage(file)).toThrow("matrix 14");
  }
});
