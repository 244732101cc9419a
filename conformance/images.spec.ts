import * as library from "exact-canvas";
import { svg, turnedJpeg } from "../src/codecs/testing/builders.ts";
import { differenceOf } from "../src/codecs/testing/pictures.ts";
import { SAMPLES } from "../src/codecs/testing/samples.ts";
import { expect, expectSamePicture, test } from "./harness.ts";

/** Two JPEG decoders differ by a level here and there, and premultiplying rounds by half of one. */
const MOST_MEAN = 0.5;

/** Runs `draw(api, bytes, options)`, which returns a context, both here and in Chromium. */
async function inBoth(page, draw, file, options = {}) {
  const read = (ctx) => {
    const { width, height, data } = ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height);
    return { width, height, data: [...data] };
  };
  const loadSvg = async (bytes) => {
    const image = new Image();
    image.src = URL.createObjectURL(new Blob([bytes], { type: "image/svg+xml" }));
    await image.decode();
    return image;
  };
  const api = `{ OffscreenCanvas, createImageBitmap: createImageBitmap.bind(window), loadImage: ${loadSvg} }`;
  const call = `(${draw})(${api}, Uint8Array.of(${[...file]}), ${JSON.stringify(options)}).then(${read})`;
  return [read(await draw(library, file, options)), await page.evaluate(call)];
}

async function drawBitmap(api, bytes, { colorSpace, bitmap = [] }) {
  const image = await api.createImageBitmap(new Blob([bytes]), ...bitmap);
  const ctx = new api.OffscreenCanvas(image.width, image.height).getContext("2d", { colorSpace });
  ctx.drawImage(image, 0, 0);
  return ctx;
}

for (const colorSpace of ["srgb", "display-p3"]) {
  test(`every kind of file looks the same on a canvas in ${colorSpace}`, async ({ page }) => {
    for (const [name, file] of Object.entries(SAMPLES)) {
      // Chromium clips an RGB table profile to sRGB. We keep its gamut, as both do for a matrix profile.
      if (name === "table profile.png" && colorSpace !== "srgb") continue;
      // Chromium 156 stretches the levels of AVIF's alpha and animations, whoever wrote them, and BT.709's blue is
      // weak in it. decode.test.ts holds these files to the picture that they were made from.
      if (/^(.*faded|sequence|limited-range)\.avif$/.test(name)) continue;
      const [ours, theirs] = await inBoth(page, drawBitmap, file, { colorSpace });
      expect.soft(differenceOf(ours, theirs).mean, name).toBeLessThan(MOST_MEAN);
    }
  });
}

test("createImageBitmap crops, resizes, flips and skips profiles alike", async ({ page }) => {
  const calls = [
    [-5, 10, 30, 30],
    [40, 20, -20, -10, { imageOrientation: "flipY" }],
    [{ resizeWidth: 90, resizeQuality: "pixelated" }],
    [4, 4, 30, 20, { resizeWidth: 45, resizeHeight: 50 }],
    [{ colorSpaceConversion: "none", premultiplyAlpha: "none" }],
  ];
  for (const bitmap of calls) {
    const [ours, theirs] = await inBoth(page, drawBitmap, SAMPLES["Adobe RGB.png"], { bitmap });
    expect.soft(differenceOf(ours, theirs).mean, JSON.stringify(bitmap)).toBeLessThan(MOST_MEAN);
  }
});

test("Chromium sees the canvas's colours in every file written from it", async ({ page }) => {
  for (const colorSpace of ["srgb", "display-p3"]) {
    const ctx = library.createCanvas(45, 29).getContext("2d", { colorSpace });
    ctx.drawImage(await library.loadImage(SAMPLES["P3.png"]), 0, 0);
    const finest = { quality: 1 };
    const outputs = [
      ["png"],
      ["jpeg", finest],
      ["jpeg", { ...finest, progressive: true }],
      ["webp", finest],
      ["avif", 100],
    ];
    for (const [format, config] of outputs) {
      const [, theirs] = await inBoth(page, drawBitmap, ctx.canvas.toBuffer(format, config), { colorSpace });
      const { mean } = differenceOf(ctx.getImageData(0, 0, 45, 29), theirs);
      expect.soft(mean, `${format} in ${colorSpace}`).toBeLessThan(MOST_MEAN);
    }
  }
});

test("Chromium reads GIF and lossy AVIF files as we do", async ({ page }) => {
  const ctx = library.createCanvas(45, 29).getContext("2d");
  ctx.drawImage(await library.loadImage(SAMPLES["lossless.webp"]), 0, 0);
  ctx.clearRect(8, 8, 16, 16);
  const subsampled = { chromaSubsampling: library.ChromaSubsampling.Yuv420 };
  for (const [format, config] of [["gif"], ["avif"], ["avif", subsampled]]) {
    const [ours, theirs] = await inBoth(page, drawBitmap, ctx.canvas.toBuffer(format, config));
    expect.soft(differenceOf(ours, theirs).mean, format).toBeLessThan(MOST_MEAN);
  }
});

test("Chromium plays an animated GIF with its colours, delays and repeats", async ({ page }) => {
  const colors = [
    [200, 10, 30, 255],
    [1, 2, 3, 255],
    [90, 250, 130, 255],
  ];
  const encoder = new library.GifEncoder(1, 1, { repeat: 2 });
  for (const [i, color] of colors.entries()) encoder.addFrame(Uint8Array.from(color), 1, 1, { delay: 50 * (i + 1) });
  // ImageDecoder needs a secure origin. Nothing goes to the network.
  await page.route("https://gif.test/", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("https://gif.test/");
  const played = await page.evaluate(`(async () => {
    const decoder = new ImageDecoder({ type: "image/gif", data: Uint8Array.of(${[...encoder.finish()]}) });
    await decoder.tracks.ready;
    const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
    const ctx = new OffscreenCanvas(1, 1).getContext("2d");
    const frames = [];
    for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      ctx.drawImage(image, 0, 0);
      frames.push([image.duration / 1000, ...ctx.getImageData(0, 0, 1, 1).data]);
    }
    return { repetitionCount, frames };
  })()`);
  expect(played).toEqual({ repetitionCount: 2, frames: colors.map((color, i) => [50 * (i + 1), ...color]) });
});

test("a photograph that is decoded smaller looks as Chromium draws it", async ({ page }) => {
  const ctx = library.createCanvas(1203, 877).getContext("2d");
  for (let i = 0; i < 300; i++) {
    ctx.fillStyle = `hsl(${47 * i} 60% ${30 + (i % 40)}%)`;
    ctx.rotate(0.001);
    ctx.fillRect(((i * 7919) % 1300) - 50, ((i * 104_729) % 1100) - 250, 500 - i, 400 - i);
  }
  const draw = async (api, bytes, { factor, quality }) => {
    const image = await api.createImageBitmap(new Blob([bytes]));
    const [width, height] = [Math.round(image.width / factor), Math.round(image.height / factor)];
    const ctx = new api.OffscreenCanvas(width, height).getContext("2d");
    ctx.imageSmoothingQuality = quality;
    ctx.drawImage(image, 0, 0, width, height);
    return ctx;
  };
  const jpeg = ctx.canvas.toBuffer("image/jpeg", 60);
  for (const [file, factor, quality] of [
    [jpeg, 2.5, "medium"],
    [jpeg, 4, "medium"],
    [jpeg, 9, "high"],
    [turnedJpeg(jpeg, 6), 5, "medium"],
  ]) {
    expectSamePicture(...(await inBoth(page, draw, file, { factor, quality })));
  }
});

const SHAPES = '<circle cx="10" cy="10" r="8" fill="teal"/><path d="M2 2h16v9z" fill="orange" opacity="0.6"/>';

for (const attributes of [
  'width="20" height="20"',
  'width="40" height="20" viewBox="0 0 20 20"',
  'width="30" height="20" viewBox="0 0 20 20" preserveAspectRatio="xMinYMax slice"',
  'width="0.5in" viewBox="0 0 30 20" style="background: #eef"',
]) {
  test(`<svg ${attributes}> is as sharp when enlarged`, async ({ page }) => {
    const draw = async (api, bytes) => {
      const image = await api.loadImage(bytes);
      const ctx = new api.OffscreenCanvas(300, 200).getContext("2d");
      ctx.drawImage(image, 0, 0);
      ctx.drawImage(image, 50, 10, 240, 160);
      return ctx;
    };
    expectSamePicture(...(await inBoth(page, draw, Buffer.from(svg(attributes, SHAPES)))));
  });
}
