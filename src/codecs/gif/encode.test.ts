import { GifReader } from "omggif";
import { expect, test } from "vitest";
import { createCanvas, GifDisposal, GifEncoder } from "../../index.ts";
import { decodeImage } from "../decode.ts";
import { encodeImage } from "../encode.ts";
import { colorsOf, differenceOf, noise, pictureOf, randomIntegers } from "../testing/pictures.ts";

/** As omggif reads it. */
function frameOf(file, index = 0) {
  const reader = new GifReader(file);
  const data = new Uint8Array(reader.width * reader.height * 4);
  reader.decodeAndBlitFrameRGBA(index, data);
  return { width: reader.width, height: reader.height, data };
}

test.each([1, 2, 3, 5, 17, 101, 255, 256])("%i colours that are nearly alike are kept exactly", (count) => {
  const next = randomIntegers(count);
  for (const [width, height] of [
    [count, 1],
    [300, 211],
  ]) {
    const picture = pictureOf(width, height, (x, y) => {
      const color = y === 0 ? x % count : next(count);
      return [100 + (color & 7), 50 + ((color >> 3) & 7), color >> 6, 255];
    });
    const file = encodeImage(picture, "image/gif");
    expect(differenceOf(frameOf(file), picture).worst).toBe(0);
    expect(differenceOf(decodeImage(file), picture).worst).toBe(0);
  }
});

test("the last codes are read right wherever the dictionary stands", () => {
  const { data } = noise(4400, 1);
  for (const start of [1, 240, 750, 3900]) {
    for (let width = start; width < start + 90; width++) {
      const picture = pictureOf(width, 1, (x) => [data[4 * x], 0, 0, 255]);
      expect(differenceOf(frameOf(encodeImage(picture, "image/gif")), picture).worst).toBe(0);
    }
  }
});

test("transparency is one entry, beside 255 exact colours with black among them", () => {
  const picture = pictureOf(256, 1, (x) => (x < 255 ? [x, 0, 0, 255] : [9, 9, 9, 127]));
  const colors = colorsOf(frameOf(encodeImage(picture, "image/gif")));
  expect(colors).toEqual([...colorsOf(picture).slice(0, 255), [0, 0, 0, 0]]);
  const empty = pictureOf(3, 3, () => [0, 0, 0, 0]);
  expect(frameOf(encodeImage(empty, "image/gif")).data).toEqual(empty.data);
});

test("more colours are spread evenly over the palette", () => {
  const meanError = (picture) => differenceOf(frameOf(encodeImage(picture, "image/gif")), picture).mean;
  // 16 × 16 equal squares would be 4 levels off in two channels of four, and 6.35³ cubes 10 in three.
  expect(meanError(pictureOf(256, 256, (x, y) => [x, y, 0, 255]))).toBeLessThan(2.1);
  expect(meanError(noise(200, 200))).toBeLessThan(7.6);
  // A ramp of 511 steps shares an entry between two of them.
  expect(meanError(pictureOf(511, 1, (x) => [x >> 1, (x + 1) >> 1, 0, 255]))).toBeLessThan(0.2);
});

test("a Display P3 canvas is written in sRGB", () => {
  const ctx = createCanvas(1, 1).getContext("2d", { colorSpace: "display-p3" });
  ctx.fillStyle = "#c86432";
  ctx.fillRect(0, 0, 1, 1);
  expect(frameOf(ctx.canvas.toBuffer("gif")).data).toEqual(
    Uint8Array.from(ctx.getImageData(0, 0, 1, 1, { colorSpace: "srgb" }).data),
  );
});

test("an animation keeps each frame's place, delay and disposal", () => {
  const encoder = new GifEncoder(3, 2, { repeat: 4 });
  const first = pictureOf(3, 2, (x, y) => [x, y, 7, 255]);
  encoder.addFrame(first.data, 3, 2);
  const second = Uint8ClampedArray.of(1, 2, 3, 255, 4, 5, 6, 255);
  encoder.addFrame(second, 2, 1, { left: 1, top: 1, delay: 248, disposal: GifDisposal.Previous, transparent: 0 });
  expect(encoder.frameCount).toBe(2);
  const file = encoder.finish();
  const reader = new GifReader(file);
  expect([reader.numFrames(), reader.loopCount(), encoder.frameCount]).toEqual([2, 4, 0]);
  expect(reader.frameInfo(0)).toMatchObject({ delay: 10, disposal: 1 });
  expect(reader.frameInfo(1)).toMatchObject({ x: 1, y: 1, width: 2, height: 1, delay: 25, disposal: 3 });
  expect(frameOf(file).data).toEqual(first.data);
  expect(colorsOf(frameOf(file, 1)).slice(4)).toEqual([
    [0, 0, 0, 0],
    [4, 5, 6, 255],
  ]);
});

test("bad frames are refused, and the encoder goes on", () => {
  const encoder = new GifEncoder(2, 2, { repeat: -1 });
  expect(() => new GifEncoder(70_000, 1)).toThrow(/width must be from 1 to 65535/);
  expect(() => encoder.finish()).toThrow(/no frames/);
  expect(() => encoder.addFrame(new Uint8Array(3), 2, 2)).toThrow(/takes 16 bytes, not 3/);
  expect(() => encoder.addFrame(new Uint8Array(16), 2, 2, { left: 1 })).toThrow(/left must be from 0 to 0/);
  expect(() => encoder.addFrame("pixels", 2, 2)).toThrow(TypeError);
  encoder.addFrame(new Uint8Array(16), 2, 2);
  expect(new GifReader(encoder.finish()).loopCount()).toBe(null);
});

test("delays do not drift, and none falls to where browsers would slow it down", () => {
  const delaysAt = (rate) => {
    const encoder = new GifEncoder(1, 1);
    for (let frame = 0; frame < rate; frame++) encoder.addFrame(new Uint8Array(4), 1, 1, { delay: 1000 / rate });
    const reader = new GifReader(encoder.finish());
    return Array.from({ length: rate }, (_, frame) => reader.frameInfo(frame).delay);
  };
  for (const rate of [7, 24, 30]) expect(delaysAt(rate).reduce((a, b) => a + b)).toBe(100);
  expect(new Set(delaysAt(60))).toEqual(new Set([2]));
});

test("more effort keeps a full dictionary where that is smaller", () => {
  const next = randomIntegers(1);
  const picture = pictureOf(400, 300, () => [next(4), 0, 0, 255]);
  const [quick, small] = [3, 10].map((effort) => encodeImage(picture, "image/gif", { effort }));
  expect(small.length).toBeLessThan(quick.length);
  expect(differenceOf(frameOf(small), picture).worst).toBe(0);
  expect(differenceOf(decodeImage(small), picture).worst).toBe(0);
});
