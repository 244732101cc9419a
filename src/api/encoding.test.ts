import { expect, test } from "vitest";
import { decodeImage } from "../codecs/decode.ts";
import { colorsOf } from "../codecs/testing/pictures.ts";
import { createCanvas, OffscreenCanvas } from "./index.ts";
import { domException, GREEN, newContext, RED, redAndGreen } from "./testing/drawing.ts";

const fileIn = (url) => Buffer.from(url.split(",")[1], "base64");
const blobOf = (canvas, ...rest) => new Promise((resolve) => canvas.toBlob(resolve, ...rest));
const colorsIn = async (blob) => colorsOf(decodeImage(new Uint8Array(await blob.arrayBuffer())));

test.each([
  [undefined, "image/png"],
  ["IMAGE/JPEG", "image/jpeg"],
  ["image/webp", "image/webp"],
  ["image/avif", "image/avif"],
  ["image/gif", "image/gif"],
  ["image/heic", "image/png"],
  ["constructor", "image/png"],
])("asking for %s gives %s", async (type, written) => {
  expect(redAndGreen().toDataURL(type)).toMatch(`data:${written};base64,`);
  expect((await blobOf(redAndGreen(), type)).type).toBe(written);
  expect((await new OffscreenCanvas(1, 1).convertToBlob({ type })).type).toBe(written);
});

test("a quality counts only if it is a number from 0 to 1", () => {
  const url = (quality) => redAndGreen().toDataURL("image/jpeg", quality);
  expect(url(0.1)).not.toBe(url());
  for (const quality of [0.92, "0.1", 10, -1, Number.NaN]) expect(url(quality)).toBe(url());
});

test("the pixels are those at the call", async () => {
  const canvas = redAndGreen();
  const offscreen = new OffscreenCanvas(2, 1);
  offscreen.getContext("2d").drawImage(canvas, 0, 0);
  const blobs = [blobOf(canvas), offscreen.convertToBlob()];
  canvas.width = offscreen.width = 2;
  for (const blob of blobs) expect(await colorsIn(await blob)).toEqual([RED, GREEN]);
});

test.each([
  [{ colorSpace: "display-p3" }, "display-p3"],
  [{ colorSpace: "display-p3-linear" }, "display-p3"],
  [{ colorSpace: "srgb-linear" }, "srgb"],
  [{ gammaCorrect: true }, "srgb"],
])("a canvas with %o is written in %s", (settings, colorSpace) => {
  const ctx = newContext(settings);
  ctx.fillStyle = `color(${colorSpace} 1 0.4 0)`;
  ctx.fillRect(0, 0, 1, 1);
  const image = decodeImage(fileIn(ctx.canvas.toDataURL()));
  expect([image.colorSpace, colorsOf(image)[0]]).toEqual([colorSpace, [255, 102, 0, 255]]);
});

test("a canvas that cannot be encoded gets the standard's answers", async () => {
  expect(createCanvas(0, 1).toDataURL()).toBe("data:,");
  expect(await blobOf(createCanvas(0, 1))).toBe(null);
  expect(await blobOf(createCanvas(20_000, 1), "image/webp")).toBe(null);
  expect(() => createCanvas().toBlob()).toThrow(TypeError);
  await expect(new OffscreenCanvas(0, 1).convertToBlob()).rejects.toThrow(domException("IndexSizeError"));
  const tooWide = new OffscreenCanvas(20_000, 1).convertToBlob({ type: "image/webp", quality: 0.5 });
  await expect(tooWide).rejects.toThrow(domException("EncodingError"));
});
