// Small things that programs written for other canvases rely on.
import { afterEach, describe, expect, test, vi } from "vitest";
import { storedFile, taggedPng, turnedJpeg } from "../../codecs/testing/builders.ts";
import { configureImages, createCanvas, createImageBitmap, Image, loadImage } from "../../index.ts";

const FILE = taggedPng();
const defaults = configureImages();
afterEach(() => void configureImages(defaults));

describe("with syncEvents", () => {
  test("handlers and listeners run during the assignment, and only then", async () => {
    configureImages({ syncEvents: true });
    const [image, heard] = [new Image(), []];
    image.addEventListener("load", () => heard.push("listener"));
    Object.assign(image, { onload: () => heard.push(image.width), onerror: (error) => heard.push(error.message) });
    image.src = FILE;
    image.src = Buffer.from("II*\0");
    expect(heard).toEqual(["listener", 45, expect.stringContaining("TIFF")]);
    await expect(image.decode()).rejects.toThrow("TIFF");
    expect(heard).toHaveLength(3);
  });

  test.each([
    ["set after src", (onload) => Object.assign(new Image(), { onerror() {}, src: FILE, onload })],
    ["of a source that must be waited for", (onload) => Object.assign(new Image(), { onload, src: new Blob([FILE]) })],
  ])("a handler %s still runs later", async (_, start) => {
    configureImages({ syncEvents: true });
    const onload = vi.fn();
    const image = start(onload);
    expect(onload).not.toHaveBeenCalled();
    await image.decode();
    expect(onload).toHaveBeenCalledOnce();
  });
});

test("a canvas knows its context, and a context its pixel format", () => {
  const canvas = createCanvas(1, 1);
  expect(canvas.context).toBeUndefined();
  expect(canvas.getContext("2d")).toBe(canvas.context);
  const opaque = createCanvas(1, 1).getContext("2d", { pixelFormat: "RGB24" });
  expect([canvas.context.pixelFormat, opaque.pixelFormat]).toEqual(["RGBA32", "RGB24"]);
  expect(Object.assign(canvas, { context: "own" }).context).toBe("own");
});

test.each([
  [20.5, 0, [128, 255, 128]],
  [20.25, 0.5, [96, 128, 32]],
])("an unsmoothed image's shadow moves by exactly (%d, %d)", (shadowOffsetX, shadowOffsetY, alphas) => {
  const [source, ctx] = [createCanvas(20, 10), createCanvas(60, 20).getContext("2d")];
  source.getContext("2d").fillRect(0, 0, 10, 10);
  Object.assign(ctx, { imageSmoothingEnabled: false, shadowColor: "black", shadowOffsetX, shadowOffsetY });
  ctx.drawImage(source, 0, 0);
  // Bilinear weights are rounded to 8 bits.
  for (const [i, x] of [20, 25, 30].entries())
    expect(Math.abs(ctx.getImageData(x, 0, 1, 1).data[3] - alphas[i])).toBeLessThanOrEqual(1);
});

test('imageOrientation "none" leaves a photograph as it is stored', async () => {
  const image = await loadImage(turnedJpeg(storedFile("grey.jpg"), 6));
  const widths = ["from-image", "none"].map(
    async (imageOrientation) => (await createImageBitmap(image, { imageOrientation })).width,
  );
  expect(await Promise.all(widths)).toEqual([image.width, image.height]);
  expect(image.width).not.toBe(image.height);
});
