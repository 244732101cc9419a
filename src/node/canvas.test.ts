import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ImageData } from "../api/index.ts";
import { encodeImage } from "../codecs/encode.ts";
import { noise } from "../codecs/testing/pictures.ts";
import { Canvas, createCanvas } from "./canvas.ts";

const PICTURE = noise(200, 150);

function painted({ width, height, data } = PICTURE) {
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return canvas;
}

const byCallback = (canvas, ...rest) => promisify((callback) => canvas.toBuffer(callback, ...rest))();
const urlByCallback = (canvas, ...rest) => promisify(canvas.toDataURL).call(canvas, ...rest);

test.each([
  ["png", {}, (c) => c.toBuffer()],
  ["png", {}, (c) => c.toBuffer("image/png", { compressionLevel: 10, resolution: 0, title: 5, author: "" })],
  [
    "png",
    { compressionLevel: 1, filters: ["sub", "paeth"] },
    (c) => c.toBuffer("image/png", { compressionLevel: 1, filters: c.PNG_FILTER_SUB | Canvas.PNG_FILTER_PAETH }),
  ],
  ["png", { filters: ["none"] }, (c) => buffer(c.createPNGStream({ filters: c.PNG_NO_FILTERS }))],
  [
    "png",
    { resolution: 300, keywords: { Title: "a", Source: "b" } },
    (c) => c.encode("png", { resolution: 300.9, title: "a", keywords: { Source: "b" } }),
  ],
  ["png", {}, (c) => byCallback(c)],
  ["png", {}, (c) => buffer(c.encodeStream("png"))],
  ["png", {}, (c) => c.toDataURL()],
  ["png", {}, (c) => c.toDataURL("image/tiff")],
  ["png", {}, (c) => urlByCallback(c)],
  ["png", {}, (c) => c.toDataURLAsync()],
  ["jpeg", { quality: 0.92 }, (c) => c.toBuffer("image/jpeg")],
  ["jpeg", { quality: 0.5 }, (c) => c.toBuffer("image/jpeg", 50)],
  ["jpeg", { quality: 0.5 }, (c) => c.toBuffer("image/jpeg", 0.5)],
  ["jpeg", { quality: 1 }, (c) => c.toBuffer("image/jpeg", { quality: 1 })],
  [
    "jpeg",
    { quality: 0.75, progressive: true, chromaSubsampling: false },
    (c) => c.toBuffer("image/jpeg", { progressive: true, chromaSubsampling: false }),
  ],
  ["jpeg", { quality: 0.75 }, (c) => byCallback(c, "image/jpeg")],
  ["jpeg", { quality: 0.5 }, (c) => buffer(c.createJPEGStream({ quality: 0.5 }))],
  ["jpeg", { quality: 0.01 }, (c) => c.encodeSync("jpeg", 1)],
  ["jpeg", { quality: 1 }, (c) => c.encode("jpeg", { quality: 500 })],
  ["jpeg", { quality: 0.5 }, (c) => c.toDataURL("image/jpeg", 0.5)],
  ["jpeg", { quality: 0.5 }, (c) => urlByCallback(c, "image/jpeg", 0.5)],
  ["jpeg", { quality: 0.5 }, (c) => urlByCallback(c, "image/jpeg", { quality: 0.5 })],
  ["webp", { quality: 0.5 }, (c) => c.toDataURLAsync("image/webp", 0.5)],
  ["webp", { quality: 0.92 }, (c) => c.encode("webp")],
  ["x-portable-pixmap", {}, (c) => buffer(c.encodeStream("ppm"))],
])("%s with %o comes from %s, as the canvas was at the call", async (type, options, call) => {
  const canvas = painted();
  const result = call(canvas);
  canvas.width = 1;
  const expected = Buffer.from(encodeImage(PICTURE, `image/${type}`, options));
  const output = await result;
  if (typeof output === "string") expect(output).toBe(`data:image/${type};base64,${expected.toString("base64")}`);
  else expect(output.equals(expected)).toBe(true);
});

test("raw pixels are premultiplied, in each library's order", async () => {
  const canvas = painted({ width: 2, height: 1, data: [255, 100, 0, 128, 1, 2, 3, 255] });
  expect([...canvas.data()]).toEqual([128, 50, 0, 128, 1, 2, 3, 255]);
  expect([...canvas.toBuffer("raw")]).toEqual([0, 50, 128, 128, 3, 2, 1, 255]);
  expect(await canvas.encode("raw")).toEqual(canvas.toBuffer("raw"));
  expect([canvas.stride, canvas.type]).toEqual([8, "image"]);
});

test("what cannot be written says so", async () => {
  const canvas = createCanvas(1, 1);
  expect(() => canvas.getContext("2d").addPage()).toThrow(/PDF output needs a canvas made by/);
  expect(() => canvas.createPDFStream()).toThrow(/PDF output needs a canvas made by/);
  expect(() => canvas.toBuffer("image/svg+xml")).toThrow(/SVG output needs a canvas made by/);
  expect(() => canvas.encodeSync("tga")).toThrow(/"tga" output is not supported/);
  await expect(byCallback(canvas, "application/pdf")).rejects.toThrow(/PDF output needs a canvas made by/);
});

test("an empty canvas fails in every form but a data URL", async () => {
  const canvas = createCanvas(0, 5);
  const unread = canvas.createPNGStream();
  expect(() => canvas.toBuffer()).toThrow(/0×5 has no pixels/);
  await expect(byCallback(canvas)).rejects.toThrow(/no pixels/);
  await expect(buffer(unread)).rejects.toThrow(/no pixels/);
  expect([canvas.toDataURL(), await canvas.toDataURLAsync(), canvas.data().length]).toEqual(["data:,", "data:,", 0]);
});

test("2000 encodes in flight each give their own picture", async () => {
  const canvas = createCanvas(50, 40);
  const pairs = Array.from({ length: 2000 }, (_, i) => {
    canvas.getContext("2d").fillRect(i % 50, Math.floor(i / 50), 1, 1);
    return Promise.all([canvas.encode("png"), canvas.toBuffer()]);
  });
  expect((await Promise.all(pairs)).filter(([later, now]) => !later.equals(now))).toEqual([]);
});
