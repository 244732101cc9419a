import { afterEach, expect, test, vi } from "vitest";
import { decodeImage } from "../codecs/decode.ts";
import { encodeImage } from "../codecs/encode.ts";
import { turnedJpeg, withJpegProfile } from "../codecs/testing/builders.ts";
import { differenceOf, randomIntegers } from "../codecs/testing/pictures.ts";
import { ADOBE_RGB } from "../codecs/testing/profiles.ts";
import { bytesInWindows, frameOf, startWorkers } from "../frame/testing/workers.ts";
import {
  configureImages,
  configureThreads,
  createCanvas,
  createImageBitmap,
  Image,
  ImageData,
  loadImage,
} from "../index.ts";
import { platform } from "../platform/index.ts";
import { Job } from "../threads/job.ts";
import { JpegRows } from "./jpeg-rows.ts";

afterEach(() => {
  vi.restoreAllMocks();
  configureThreads({ maxWorkers: 0 });
});

/** Waves and grain, just large enough to be a photograph, and of no whole number of blocks. */
function landscape(width = 1203, height = 877) {
  const next = randomIntegers(1);
  const data = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const [x, y, grain] = [i % width, Math.floor(i / width), next(24)];
    data[4 * i] = 110 + 90 * Math.sin(x / 17) + grain;
    data[4 * i + 1] = 110 + 90 * Math.sin(y / 13) + grain;
    data[4 * i + 2] = (x + y) / 10 + grain;
    data[4 * i + 3] = 255;
  }
  return { width, height, data, colorSpace: "srgb" };
}

const PIXELS = landscape();
const JPEG = encodeImage(PIXELS, "image/jpeg");
const FILES = {
  JPEG,
  "progressive JPEG": encodeImage(PIXELS, "image/jpeg", { progressive: true }),
  "upside-down JPEG": turnedJpeg(JPEG, 3),
  "JPEG on its side": turnedJpeg(JPEG, 6),
  "JPEG on its other side": turnedJpeg(JPEG, 8),
  "Adobe RGB JPEG": withJpegProfile(JPEG, ADOBE_RGB),
  PNG: encodeImage(PIXELS, "image/png"),
};

/** The same pixels, with none of a photograph's short cuts. */
function plainCopyOf(file) {
  const { width, height, data } = decodeImage(file, "srgb");
  const ctx = createCanvas(width, height).getContext("2d");
  ctx.putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0);
  return ctx.canvas;
}

const shrunk = (factor, quality) => (ctx, image) => {
  ctx.imageSmoothingQuality = quality;
  ctx.drawImage(image, 0, 0, image.width / factor, image.height / factor);
};
const EXACT_DRAWS = [
  (ctx, image) => ctx.drawImage(image, -500, -700),
  (ctx, image) => ctx.drawImage(image, 300, 411, 50, 40, 3, 3, 150, 120),
  shrunk(7, "low"),
  (ctx, image) => {
    ctx.imageSmoothingQuality = "high";
    ctx.rotate(0.6);
    ctx.drawImage(image, -300, -400, 900, 700);
  },
  (ctx, image) => Object.assign(ctx, { filter: "blur(3px)" }).drawImage(image, -500, -700),
  (ctx, image) => Object.assign(ctx, { globalCompositeOperation: "copy" }).drawImage(image, 50, -800),
];
const REDUCED_DRAWS = [shrunk(2.5, "medium"), shrunk(5, "high"), shrunk(9, "medium"), shrunk(20, "medium")];

function drawn(draw, image, type) {
  const ctx = createCanvas(160, 130, type).getContext("2d");
  draw(ctx, image);
  return ctx;
}
const pixelsOf = (draw, image) => drawn(draw, image).getImageData(0, 0, 160, 130);

test.each(Object.keys(FILES))("a %s looks as its pixels do, however it is drawn", async (name) => {
  const [image, plain] = [await loadImage(FILES[name]), plainCopyOf(FILES[name])];
  for (const draw of EXACT_DRAWS) expect(differenceOf(pixelsOf(draw, image), pixelsOf(draw, plain)).worst).toBe(0);
  for (const draw of REDUCED_DRAWS) {
    // Blocks lie a little elsewhere than a mipmap's pixels, so these steep waves are sampled at another phase.
    expect(differenceOf(pixelsOf(draw, image), pixelsOf(draw, plain)).mean).toBeLessThan(1.5);
  }
});

test.each(["JPEG", "JPEG on its side", "PNG"])(
  "a %s is the same in any window, on workers, and after any draws",
  async (name) => {
    startWorkers(2);
    const reports = vi.spyOn(Job.prototype, "take");
    const worn = await loadImage(FILES[name]);
    for (const draw of [...EXACT_DRAWS, ...REDUCED_DRAWS]) {
      const fresh = frameOf(drawn(draw, await loadImage(FILES[name]), "vector").canvas);
      const windowed = await bytesInWindows(fresh, 50, true);
      expect(windowed.equals(await bytesInWindows(fresh, 40, false))).toBe(true);
      expect(windowed.equals(await bytesInWindows(frameOf(drawn(draw, worn, "vector").canvas), 130, false))).toBe(true);
    }
    expect(reports.mock.calls.filter(([{ made }]) => !made)).toEqual([]);
  },
);

test("only what shows is decoded, and a photograph that is drawn often is decoded no more", async () => {
  const fills = vi.spyOn(JpegRows.prototype, "fill");
  const [one, other] = [await loadImage(JPEG), await loadImage(JPEG)];
  pixelsOf(EXACT_DRAWS[1], one);
  pixelsOf(shrunk(5, "medium"), one);
  expect(fills.mock.calls.map(([{ width, height }]) => [width, height])).toEqual([
    [1203, 42],
    [301, 174],
  ]);
  const alternate = () => [one, other, one, other].map((image) => pixelsOf(shrunk(7, "low"), image));
  alternate();
  fills.mockClear();
  alternate();
  expect(fills).not.toHaveBeenCalled();
});

function outcomesOnWorkers() {
  startWorkers(1);
  const reports = vi.spyOn(Job.prototype, "take");
  return () => reports.mock.calls.map(([{ made }]) => (made ? Object.keys(made.part ?? { pixels: 0 })[0] : "failed"));
}

test("loadImage, decode and createImageBitmap decode on a worker, from the bytes as they were", async () => {
  const outcomes = outcomesOnWorkers();
  const files = [FILES.PNG, FILES["progressive JPEG"], encodeImage(PIXELS, "image/webp", { effort: 0 })];
  for (const file of files) {
    const bytes = Uint8Array.from(file);
    const element = Object.assign(new Image(), { src: bytes });
    const loads = [loadImage(bytes), element.decode().then(() => element), createImageBitmap(new Blob([bytes]))];
    bytes.fill(0);
    const expected = pixelsOf(EXACT_DRAWS[0], plainCopyOf(file));
    for (const image of await Promise.all(loads))
      expect(differenceOf(pixelsOf(EXACT_DRAWS[0], image), expected).worst).toBe(0);
  }
  expect(outcomes()).toEqual(Array(9).fill("decoded"));
});

test("createImageBitmap resizes on a worker", async () => {
  const image = await loadImage(JPEG);
  const options = { resizeWidth: 1500, resizeQuality: "high", imageOrientation: "flipY" };
  const outcomes = outcomesOnWorkers();
  const [ours, plain] = [await createImageBitmap(image, options), await createImageBitmap(plainCopyOf(JPEG), options)];
  expect(differenceOf(pixelsOf(shrunk(7, "low"), ours), pixelsOf(shrunk(7, "low"), plain)).worst).toBe(0);
  expect(outcomes()).toContain("pixels");
});

test("a large src is there at once for a program that looks", () => {
  startWorkers(1);
  expect(Object.assign(new Image(), { src: FILES.PNG })).toMatchObject({ complete: true, width: 1203 });
  const broken = Object.assign(new Image(), { src: FILES.PNG.subarray(0, -9999) });
  expect(() => drawn(EXACT_DRAWS[0], broken)).toThrow(/broken.*cut short/);
});

test("a worker's errors, limits and warnings are the caller's", async () => {
  const outcomes = outcomesOnWorkers();
  const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
  await expect(loadImage(FILES.PNG.subarray(0, -9999))).rejects.toThrow(
    "Cannot decode the PNG image: its pixel data is cut short",
  );
  await loadImage(encodeImage(PIXELS, "image/jpeg", { quality: 1 }).subarray(0, -99));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/cut short/)]]);
  expect(outcomes()).toEqual(["damage", "decoded"]);
  const { maxPixels } = configureImages();
  configureImages({ maxPixels: 1000 });
  await expect(loadImage(FILES.PNG).finally(() => configureImages({ maxPixels }))).rejects.toThrow(/maxPixels/);
});

test("a JPEG file is the same on any number of threads", async () => {
  const image = await loadImage(JPEG);
  const fileOf = (encode) => {
    const canvas = createCanvas(1300, 900);
    canvas.getContext("2d").drawImage(image, 20.5, 9);
    return encode(canvas);
  };
  const alone = fileOf((canvas) => canvas.encodeSync("jpeg"));
  const { data } = fileOf((canvas) => canvas.getContext("2d").getImageData(0, 0, 1300, 900));
  expect(alone.equals(encodeImage({ width: 1300, height: 900, colorSpace: "srgb", data }, "image/jpeg"))).toBe(true);
  const outcomes = outcomesOnWorkers();
  startWorkers(3);
  expect(alone.equals(await fileOf((canvas) => canvas.encode("jpeg")))).toBe(true);
  expect(outcomes().length).toBeGreaterThan(2);
  expect(outcomes()).not.toContain("failed");
});
