import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { encodeImage } from "../codecs/encode.ts";
import { iccChunk, pngOfPicture, svg } from "../codecs/testing/builders.ts";
import { pictureOf } from "../codecs/testing/pictures.ts";
import { ADOBE_RGB, DISPLAY_P3 } from "../codecs/testing/profiles.ts";
import { configureImages, Image, loadImage } from "./index.ts";
import { CLEAR, domException, GREEN, newContext, pixelAt, RED } from "./testing/drawing.ts";

const flat = (color, ...chunks) =>
  pngOfPicture(
    pictureOf(3, 2, () => color),
    ...chunks,
  );
const FILE = flat(RED);
const STORED = new URL("../codecs/testing/files/lossless.webp", import.meta.url);

function drawn(image, settings?) {
  const ctx = newContext(settings);
  ctx.drawImage(image, 0, 0);
  return ctx;
}

describe("setting src", () => {
  test("decodes at once, and fires onload afterwards on the image", async () => {
    const image = new Image();
    expect([image.complete, image.naturalWidth, image.src]).toEqual([true, 0, ""]);
    image.src = FILE;
    expect([image.complete, image.naturalWidth, image.naturalHeight, image.width, image.height]).toEqual([
      true,
      3,
      2,
      3,
      2,
    ]);
    expect(pixelAt(drawn(image), 0, 0)).toEqual(RED);
    const [onload, listener] = [vi.fn(), vi.fn()];
    image.onload = onload;
    image.addEventListener("load", listener);
    await image.decode();
    expect(onload.mock.contexts).toEqual([image]);
    expect(listener).toHaveBeenCalledOnce();
    expect(image.src).toBe(FILE);
  });

  test("reports a bad file to onerror, decode and drawImage", async () => {
    const image = new Image();
    image.src = FILE.subarray(0, 45);
    image.onerror = vi.fn();
    await expect(image.decode()).rejects.toThrow(domException("EncodingError"));
    expect(image.onerror.mock.calls[0][0].message).toMatch(/PNG image: .* cut short/);
    expect([image.complete, image.naturalWidth]).toEqual([true, 0]);
    expect(() => drawn(image)).toThrow(domException("InvalidStateError"));
  });

  test("forgets a source that is replaced while it loads", async () => {
    const image = new Image();
    image.onload = vi.fn();
    image.src = new Blob([FILE]);
    expect(image.complete).toBe(false);
    expect(pixelAt(drawn(image), 0, 0)).toEqual(CLEAR);
    const first = expect(image.decode()).rejects.toThrow(/source changed/);
    image.src = flat(GREEN);
    await Promise.all([first, image.decode()]);
    expect(image.onload).toHaveBeenCalledOnce();
    expect(pixelAt(drawn(image), 0, 0)).toEqual(GREEN);
    image.src = "";
    await expect(image.decode()).rejects.toThrow(/no source/);
  });

  test("takes its own copy of what it needs of the bytes", () => {
    const bytes = flat([219, 0, 0, 255], iccChunk(ADOBE_RGB));
    const image = Object.assign(new Image(), { src: bytes });
    bytes.fill(0);
    expect(pixelAt(drawn(image, { colorSpace: "display-p3" }), 0, 0)).toEqual([234, 51, 35, 255]);
    expect(pixelAt(drawn(image), 0, 0)).toEqual(RED);
  });

  test("a size that is set does not change how a raster image is drawn", () => {
    const image = Object.assign(new Image(10, 10), { src: FILE, width: 12 });
    expect([image.width, image.height, image.naturalWidth]).toEqual([12, 10, 3]);
    expect(pixelAt(drawn(image), 5, 5)).toEqual(CLEAR);
  });
});

describe("loadImage", () => {
  const escaped = [...FILE].map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");

  test.each([
    ["an ArrayBuffer", () => new Uint8Array(FILE).buffer],
    ["a view into a larger buffer", () => new DataView(new Uint8Array([9, ...FILE]).buffer, 1)],
    ["a Blob", () => new Blob([FILE])],
    ["a Node stream", () => Readable.from([FILE.subarray(0, 9), FILE.subarray(9)])],
    ["a web stream", () => new Blob([FILE]).stream()],
    ["a base64 data: URL of the wrong type", () => `data:image/gif;base64,${FILE.toString("base64")}`],
    ["an escaped data: URL", () => `data:,${escaped}`],
    ["SVG markup", () => svg('width="3" height="2"', '<rect width="3" height="2" fill="red"/>')],
    [
      "an SVG data: URL",
      () => `data:image/svg+xml;utf8,${svg('width="3" height="2"', '<rect width="100%" height="2" fill="#f00"/>')}`,
    ],
    ["another image", () => Object.assign(new Image(), { src: FILE })],
  ])("takes %s", async (_, source) => {
    const image = await loadImage(source());
    expect([image.width, image.height, pixelAt(drawn(image), 2, 1)]).toEqual([3, 2, RED]);
  });

  test.each([STORED, STORED.href, fileURLToPath(STORED)])("reads the file %s, at once", async (source) => {
    expect(Object.assign(new Image(), { src: source }).width).toBe(45);
    expect(await loadImage(source, { alt: "a" })).toMatchObject({ height: 29, alt: "a", currentSrc: `${source}` });
  });

  test.each([
    ["missing.png", {}, /ENOENT.*missing.png/],
    [new URL(".", import.meta.url), {}, /is not a regular file/],
    ["ftp://localhost/a.png", {}, /ftp: URLs are not supported/],
    ["data:image/png", {}, /has no comma/],
    [42, {}, /source must be a path/],
    [new Image(), {}, /has no source/],
    [Readable.from([{}]), {}, /something other than bytes/],
    [STORED, { maxBytes: 9 }, /maxBytes limit of 9/],
    [new Blob([FILE]), { maxBytes: 9 }, /maxBytes limit of 9/],
    [Readable.from([FILE]), { maxBytes: 9 }, /maxBytes limit of 9/],
  ])("%#: rejects with the cause", async (source, options, message) => {
    await expect(loadImage(source, options)).rejects.toThrow(message);
  });
});

test("settings that would silently do nothing are refused", () => {
  for (const changes of [{ allowNetwrok: false }, { allowNetwork: "false" }, { timeout: Number.NaN }]) {
    expect(() => configureImages(changes)).toThrow(TypeError);
  }
});

test("a Display P3 image keeps its gamut on a canvas that has it", async () => {
  const image = await loadImage(flat([0, 255, 0, 255], iccChunk(DISPLAY_P3)));
  expect(pixelAt(drawn(image, { colorSpace: "display-p3" }), 0, 0)).toEqual(GREEN);
});

test("a photograph that gave up its pixels to the next one is still there, and so is its pattern", async () => {
  const photo = ([red, green]) => {
    const data = new Uint8Array(new Uint32Array(2 ** 22).fill(0xff000000 | red | (green << 8)).buffer);
    return loadImage(encodeImage({ width: 2048, height: 2048, data, colorSpace: "srgb" }, "image/png"));
  };
  const first = await photo(RED);
  const ctx = newContext();
  ctx.fillStyle = ctx.createPattern(first, "repeat");
  const second = await photo(GREEN);
  ctx.fillRect(0, 0, 1, 1);
  for (const [x, image] of [second, first, second, first].entries()) ctx.drawImage(image, x + 1, 0);
  expect([0, 1, 2, 3, 4].map((x) => pixelAt(ctx, x, 0))).toEqual([RED, GREEN, RED, GREEN, RED]);
});

describe("an SVG image", () => {
  const HALF = svg('width="2" height="2"', '<rect width="1" height="2" fill="red"/>');

  test("is rasterized at the size it is drawn", async () => {
    const [image, ctx] = [await loadImage(HALF), newContext()];
    ctx.drawImage(image, 0, 0);
    ctx.scale(5, 1);
    ctx.drawImage(image, 0, 0, 4, 20);
    expect([pixelAt(ctx, 9, 9), pixelAt(ctx, 10, 9)]).toEqual([RED, CLEAR]);
  });

  test("takes the size that is set on it", async () => {
    const ctx = drawn(Object.assign(await loadImage(HALF), { width: 20, height: 10 }));
    expect([pixelAt(ctx, 9, 9), pixelAt(ctx, 10, 9), pixelAt(ctx, 9, 10)]).toEqual([RED, CLEAR, CLEAR]);
  });

  test("has the default fonts for its text", async () => {
    const text = '<text x="-4" y="25" font-size="40" font-weight="bold" font-family="Arial" fill="red">I</text>';
    expect(pixelAt(drawn(await loadImage(svg('width="20" height="20"', text))), 1, 10)).toEqual(RED);
  });
});
