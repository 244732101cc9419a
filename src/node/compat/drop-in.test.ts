// Small things that programs written for other canvases rely on.
import { afterEach, describe, expect, test, vi } from "vitest";
import { storedFile, taggedPng, turnedJpeg } from "../../codecs/testing/builders.ts";
import {
  configureImages,
  createCanvas,
  createImageBitmap,
  GifEncoder,
  Image,
  loadImage,
  Path2D,
  registerFont,
} from "../../index.ts";
import { platform } from "../../platform/index.ts";
import { ARIMO, FLEX } from "../../text/testing/fonts.ts";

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

test("a canvas has an element's attributes, of which its size is two", () => {
  const canvas = createCanvas(5, 5);
  canvas.setAttribute("DIR", "rtl");
  canvas.setAttribute("width", "20px");
  canvas.removeAttribute("height");
  expect([canvas.getAttribute("dir"), canvas.hasAttribute("id"), canvas.width, canvas.height]).toEqual([
    "rtl",
    false,
    20,
    150,
  ]);
});

test("fontSizeAdjust and fontOpticalSizing change a font as they do in @napi-rs/canvas", async () => {
  const napi = await import("@napi-rs/canvas");
  const settings = ["0.9", "cap-height .7", "ch-width 1", "ic-width 2", "junk", "from-font"].map((fontSizeAdjust) => ({
    fontSizeAdjust,
  }));
  const widthsOn = ({ createCanvas: create, GlobalFonts }) => {
    GlobalFonts.registerFromPath(ARIMO, "Adjusted");
    GlobalFonts.registerFromPath(FLEX, "Optical");
    const ctx = Object.assign(create(1, 1).getContext("2d"), { font: "100px Adjusted" });
    return [...settings, { font: "100px Optical" }, { fontOpticalSizing: "none" }].map((changes) => [
      Math.round(Object.assign(ctx, changes).measureText("H").width),
      ctx.fontSizeAdjust,
    ]);
  };
  expect(widthsOn(await import("../../index.ts"))).toEqual(widthsOn(napi));
});

test.each<[string, () => unknown]>([
  ["alfa", () => createCanvas(1, 1).getContext("2d", { alfa: false })],
  ["RGB30", () => createCanvas(1, 1).getContext("2d", { pixelFormat: "RGB30" })],
  ["colourSpace", () => createCanvas(1, 1).getContext("2d").getImageData(0, 0, 1, 1, { colourSpace: "srgb" })],
  ["maxbytes", () => loadImage(FILE, { maxbytes: 1 })],
  ["resizewidth", async () => createImageBitmap(await loadImage(FILE), { resizewidth: 1 })],
  ["wieght", () => registerFont(ARIMO, { family: "Misspelt", wieght: 700 })],
  ["regular", () => registerFont(ARIMO, { family: "Misspelt", weight: "regular" })],
  ["lineWidth", () => new Path2D("M0 0h9").stroke({ lineWidth: 3 })],
  ["loops", () => new GifEncoder(1, 1, { loops: 3 })],
  ["duration", () => new GifEncoder(1, 1).addFrame(new Uint8Array(4), 1, 1, { duration: 3 })],
])("an option that is unknown or out of range is named in a warning: %s", async (name, use) => {
  const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
  await use();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(name)]]);
  warn.mockRestore();
});
