import { expect, test } from "vitest";
import { iccChunk, pngOfPicture, svg } from "../codecs/testing/builders.ts";
import { colorsOf, pictureOf } from "../codecs/testing/pictures.ts";
import { ADOBE_RGB } from "../codecs/testing/profiles.ts";
import { createCanvas, createImageBitmap, Image, ImageBitmap, ImageData, loadImage } from "./index.ts";
import { CLEAR, domException, GREEN, RED, redAndGreen } from "./testing/drawing.ts";

function colorsIn(bitmap, settings?) {
  const ctx = createCanvas(bitmap.width, bitmap.height).getContext("2d", settings);
  ctx.drawImage(bitmap, 0, 0);
  return colorsOf(ctx.getImageData(0, 0, bitmap.width, bitmap.height));
}

const column = () => new ImageData(new Uint8ClampedArray([...RED, ...GREEN]), 1, 2);

test("takes the pixels at the call", async () => {
  const [canvas, data] = [redAndGreen(), column()];
  const bitmaps = [canvas, data].map((source) => createImageBitmap(source));
  canvas.getContext("2d").fillRect(0, 0, 2, 1);
  data.data.fill(0);
  for (const bitmap of bitmaps) expect(colorsIn(await bitmap)).toEqual([RED, GREEN]);
});

test("crops, with transparency outside the source", async () => {
  expect(colorsIn(await createImageBitmap(redAndGreen(), 1, 0, 2, 1))).toEqual([GREEN, CLEAR]);
  expect(colorsIn(await createImageBitmap(redAndGreen(), 1, 1, -2, -1))).toEqual([CLEAR, RED]);
});

test("flips after cropping", async () => {
  expect(colorsIn(await createImageBitmap(column(), 0, 0, 1, 3, { imageOrientation: "flipY" }))).toEqual([
    CLEAR,
    GREEN,
    RED,
  ]);
});

test("resizes, and works out a side that is not given", async () => {
  const blocky = await createImageBitmap(redAndGreen(), { resizeWidth: 4, resizeQuality: "pixelated" });
  expect(colorsIn(blocky)).toEqual([RED, RED, GREEN, GREEN, RED, RED, GREEN, GREEN]);
  expect(colorsIn(await createImageBitmap(column(), { resizeHeight: 1 }))[0][1]).toBeCloseTo(127.5, -0.1);
});

test("rasterizes an SVG image at the new size, once", async () => {
  const image = await loadImage(svg('width="2" height="1"', '<rect width="1" height="1" fill="red"/>'));
  expect(colorsIn(await createImageBitmap(image, { resizeWidth: 4, resizeHeight: 1 }))).toEqual([
    RED,
    RED,
    CLEAR,
    CLEAR,
  ]);
});

test("applies a file's profile for either gamut, unless told not to", async () => {
  const file = pngOfPicture(
    pictureOf(1, 1, () => [219, 0, 0, 255]),
    iccChunk(ADOBE_RGB),
  );
  for (const source of [new Blob([file]), await loadImage(file)]) {
    for (const options of [{}, { imageOrientation: "flipY", premultiplyAlpha: "none" }]) {
      const bitmap = await createImageBitmap(source, options);
      expect([colorsIn(bitmap), colorsIn(bitmap, { colorSpace: "display-p3" })]).toEqual([[RED], [[234, 51, 35, 255]]]);
    }
    expect(colorsIn(await createImageBitmap(source, { colorSpaceConversion: "none" }))).toEqual([[219, 0, 0, 255]]);
  }
});

test("closing empties a bitmap, but not one made from it", async () => {
  const bitmap = await createImageBitmap(column());
  const copy = await createImageBitmap(bitmap);
  bitmap.close();
  expect([bitmap.width, bitmap.height]).toEqual([0, 0]);
  await expect(createImageBitmap(bitmap)).rejects.toThrow(domException("InvalidStateError"));
  expect(colorsIn(copy)).toEqual([RED, GREEN]);
  expect(() => new ImageBitmap()).toThrow(TypeError);
});

test.each([
  [[{}], TypeError],
  [[column(), 0, 0], TypeError],
  [[column(), { resizeQuality: "best" }], TypeError],
  [[column(), 0, 0, 0, 1], RangeError],
  [[column(), 0, 0, 1e6, 1e6], domException("InvalidStateError")],
  [[column(), { resizeWidth: 0 }], domException("InvalidStateError")],
  [[new Image()], domException("InvalidStateError")],
  [[createCanvas(0, 1)], domException("InvalidStateError")],
  [[new Blob(["text"])], domException("InvalidStateError")],
])("%#: rejects as the standard says", async (values, error) => {
  await expect(createImageBitmap(...values)).rejects.toThrow(error);
});
