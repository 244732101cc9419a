import { expect, test } from "vitest";
import { ANIMATIONS } from "../../codecs/testing/animations.ts";
import { differenceOf, noise } from "../../codecs/testing/pictures.ts";
import { AnimationEncoder, createCanvas, ImageData, ImageDecoder } from "../../index.ts";

const FORMATS = ["gif", "webp", "apng"];

async function pixelsOf(decoder, frameIndex) {
  const { image } = await decoder.decode({ frameIndex });
  const data = new Uint8Array(image.allocationSize());
  await image.copyTo(data);
  return { width: image.codedWidth, height: image.codedHeight, data, duration: image.duration };
}

async function framesOf(data) {
  const decoder = new ImageDecoder({ data, type: "image/gif" });
  await decoder.tracks.ready;
  return Promise.all(Array.from({ length: decoder.tracks[0].frameCount }, (_, index) => pixelsOf(decoder, index)));
}

function noisyCanvas() {
  const ctx = createCanvas(120, 90).getContext("2d");
  ctx.putImageData(new ImageData(Uint8ClampedArray.from(noise(120, 90).data), 120), 0, 0);
  return ctx;
}

test.each(FORMATS)("a frame of %s stores only what changed", async (format) => {
  const ctx = noisyCanvas();
  const encoder = new AnimationEncoder(120, 90, { format });
  encoder.addFrame(ctx.canvas);
  const one = encoder.finish();
  for (let frame = 0; frame < 10; frame++) {
    encoder.addFrame(ctx.canvas);
    // Two corners, so that cropping alone would gain nothing.
    ctx.fillRect(frame, 0, 1, 1);
    ctx.fillRect(119 - frame, 89, 1, 1);
  }
  expect(encoder.frameCount).toBe(10);
  const ten = encoder.finish();
  expect(ten).toBeInstanceOf(Buffer);
  expect(ten.length).toBeLessThan(1.4 * one.length);
  expect([...(await framesOf(ten))[9].data.subarray(32, 36)]).toEqual([0, 0, 0, 255]);
});

test.each(FORMATS)("delays of %s add up at any rate", async (format) => {
  const { canvas } = createCanvas(2, 2).getContext("2d");
  for (const rate of [7, 30, 60]) {
    const encoder = new AnimationEncoder(2, 2, { format });
    for (let frame = 0; frame < rate; frame++) encoder.addFrame(canvas, { delay: 1000 / rate });
    const delays = (await framesOf(encoder.finish())).map(({ duration }) => duration / 1000);
    expect(delays.reduce((a, b) => a + b)).toBe(1000);
    // Browsers play a frame of 10 ms or less for 100.
    expect(Math.min(...delays)).toBeGreaterThan(10);
  }
});

test("GIF frames of 256 colours each are exact", async () => {
  const frames = [0, 1, 2].map((frame) => {
    const data = new Uint8ClampedArray(4 * 300).map(
      (_, i) => [(i >> 2) & 255, i >> 2 === 280 ? 0 : frame, 0, 255][i & 3],
    );
    data.copyWithin(4 * 280, 4 * 24, 4 * 25);
    return new ImageData(data, 300);
  });
  const encoder = new AnimationEncoder(300, 1);
  for (const frame of frames) encoder.addFrame(frame);
  const read = await framesOf(encoder.finish());
  expect(read.map((frame, index) => differenceOf(frame, frames[index]).worst)).toEqual([0, 0, 0]);
});

test("a vector canvas is a frame like any other", async () => {
  const canvas = createCanvas(3, 1, "svg");
  canvas.getContext("2d").fillRect(1, 0, 1, 1);
  const encoder = new AnimationEncoder(3, 1, { format: "apng" });
  encoder.addFrame(canvas);
  expect([...(await framesOf(encoder.finish()))[0].data]).toEqual([0, 0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0]);
});

test("bad options and frames are named, and the encoder goes on", () => {
  expect(() => new AnimationEncoder(0, 1)).toThrow(/width must be a whole number above 0/);
  expect(() => new AnimationEncoder(1, 1, { format: "mp4" })).toThrow(/one of gif, webp, apng/);
  expect(() => new AnimationEncoder(1, 1, { format: "webp", quality: 80 })).toThrow(/quality must be from 0 to 1/);
  expect(() => new AnimationEncoder(20_000, 1, { format: "webp" })).toThrow(/limit of 16383/);
  const encoder = new AnimationEncoder(2, 2);
  expect(() => encoder.finish()).toThrow(/no frames/);
  expect(() => encoder.addFrame(createCanvas(3, 2))).toThrow("The frame is 3×2, but the animation is 2×2");
  expect(() => encoder.addFrame(createCanvas(2, 2), { delay: NaN })).toThrow(/delay must be from 0/);
  expect(() => encoder.addFrame("canvas")).toThrow(TypeError);
  encoder.addFrame(createCanvas(2, 2));
  expect(encoder.finish().toString("latin1", 0, 6)).toBe("GIF89a");
});

test.each(Object.keys(ANIMATIONS))("the frames of %s are the same in any order, and from a stream", async (name) => {
  const inOrder = await framesOf(ANIMATIONS[name]);
  const decoder = new ImageDecoder({ data: new Blob([ANIMATIONS[name]]).stream(), type: "image/png" });
  expect([decoder.complete, decoder.tracks.length]).toEqual([false, 0]);
  for (const index of [5, 2, 2, 4, 0, 3]) expect(await pixelsOf(decoder, index)).toEqual(inOrder[index]);
  expect(decoder.complete).toBe(true);
});

test.each(Object.keys(ANIMATIONS))("%s, cut short, gives its whole frames and then says so", async (name) => {
  const decoder = new ImageDecoder({
    data: ANIMATIONS[name].subarray(0, name.endsWith("gif") ? -5 : -26),
    type: "image/png",
  });
  expect(await pixelsOf(decoder, 4)).toEqual((await framesOf(ANIMATIONS[name]))[4]);
  await expect(decoder.decode({ frameIndex: 5 })).rejects.toMatchObject({
    name: "EncodingError",
    message: expect.stringMatching(/^Cannot decode the \w+ image: .*cut short/),
  });
});

test("ImageDecoder has the standard's states and errors", async () => {
  const data = ANIMATIONS["disposals.gif"];
  expect([
    await ImageDecoder.isTypeSupported("image/webp"),
    await ImageDecoder.isTypeSupported("image/svg+xml"),
  ]).toEqual([true, false]);
  expect(() => new ImageDecoder({ data })).toThrow(TypeError);
  expect(() => new ImageDecoder({ data: new Uint8Array(), type: "image/gif" })).toThrow(TypeError);
  await expect(new ImageDecoder({ data, type: "image/tiff" }).decode()).rejects.toMatchObject({
    name: "NotSupportedError",
  });
  await expect(new ImageDecoder({ data: data.subarray(1), type: "image/gif" }).tracks.ready).rejects.toThrow(
    /Unsupported image type/,
  );

  const decoder = new ImageDecoder({ data, type: "image/gif" });
  await expect(decoder.decode({ frameIndex: 6 })).rejects.toThrow(RangeError);
  const waiting = decoder.decode({ frameIndex: 3 });
  decoder.reset();
  await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
  const { image } = await decoder.decode();
  const copy = image.clone();
  image.close();
  decoder.close();
  await expect(decoder.decode()).rejects.toMatchObject({ name: "InvalidStateError" });
  expect(() => createCanvas(1, 1).getContext("2d").drawImage(image, 0, 0)).toThrow(/closed/);
  const bytes = new Uint8Array(6);
  await copy.copyTo(bytes, { format: "BGRX", rect: { x: 1, width: 1, height: 1 }, layout: [{ offset: 2, stride: 4 }] });
  expect([...bytes]).toEqual([0, 0, 0, 200, 0, 255]);
});
