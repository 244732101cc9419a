import { expect, test } from "vitest";
import { ChromaSubsampling, createCanvas, ImageData } from "../../index.ts";
import { decodeImage } from "../decode.ts";
import { encodeImage } from "../encode.ts";
import { spliced, storedFile } from "../testing/builders.ts";
import { colorsOf, differenceOf, noise, pictureOf, testPicture } from "../testing/pictures.ts";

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
