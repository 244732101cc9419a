import { afterEach, expect, it, vi } from "vitest";
import { createCanvas, loadImage, OffscreenCanvas, PDFDocument } from "../../index.ts";
import { platform } from "../../platform/index.ts";
import { Canvas as SkiaCanvas } from "../../skia-canvas.ts";

afterEach(() => vi.restoreAllMocks());

async function pixelsOf(file) {
  const image = await loadImage(file);
  const ctx = createCanvas(image.width, image.height).getContext("2d");
  ctx.drawImage(image, 0, 0);
  return (x, y) => [...ctx.getImageData(x, y, 1, 1).data];
}

it.each([
  ["image", (canvas, options) => canvas.toBuffer("jpeg", options)],
  ["image", (canvas, options) => canvas.encode("png", options)],
  ["image", (canvas, options) => canvas.convertToBlob({ type: "image/jpeg", ...options })],
  ["vector", (canvas, options) => canvas.encode("jpeg", options)],
  ["vector", (canvas, options) => canvas.toBuffer("svg", options)],
])("a matte goes under a canvas of the type %s in %s, and leaves it alone", async (type, write) => {
  const ctx = createCanvas(400, 400, type).getContext("2d");
  ctx.fillRect(0, 0, 400, 400);
  ctx.clearRect(0, 0, 200, 400);
  const file = write(ctx.canvas, { matte: "white" });
  expect(ctx.getImageData(9, 9, 1, 1).data[3]).toBe(0);
  ctx.reset();
  const at = await pixelsOf(await file);
  expect([at(9, 9), at(300, 9)]).toEqual([
    [255, 255, 255, 255],
    [0, 0, 0, 255],
  ]);
});

it.each([
  [/"qualty" is ignored: JPEG output/, () => createCanvas(1, 1).toBuffer("jpeg", { qualty: 0.5 })],
  [/"progressive" is ignored: PNG output/, () => createCanvas(1, 1).encode("png", { progressive: true })],
  [/quality must be from 0 to 1, but is 80/, () => createCanvas(1, 1).toDataURL("image/jpeg", 80)],
  [/is 500, so it is taken as 100/, () => createCanvas(1, 1).encodeSync("webp", 500)],
  [/compressionLevel must be a whole number/, () => createCanvas(1, 1).toBuffer("png", { compressionLevel: 10 })],
  [/"titel" is ignored: PDF output/, () => createCanvas(1, 1, "pdf").toBuffer("pdf", { titel: "A" })],
  [/"dpi" is ignored: a PDFDocument/, () => new PDFDocument({ dpi: 300 })],
  [/"tipe" is ignored/, () => new OffscreenCanvas(1, 1).convertToBlob({ tipe: "image/jpeg" })],
  [/"mate" is ignored/, () => new SkiaCanvas(1, 1).toBuffer("png", { mate: "red" })],
])("warns once: %s", async (message, call) => {
  const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
  await call();
  await call();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
});

it("says nothing of what libraries pass as a matter of course", () => {
  const warn = vi.spyOn(platform, "warn");
  createCanvas(1, 1).toDataURL("image/png", 1);
  createCanvas(1, 1).toDataURL("image/jpeg", null);
  createCanvas(1, 1).toBuffer("png", { quality: 0.9, other: undefined });
  new SkiaCanvas(1, 1).toBufferSync("png", { msaa: 4, outline: true, downsample: true });
  expect(warn).not.toHaveBeenCalled();
});
