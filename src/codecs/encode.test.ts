import { inflateSync } from "node:zlib";
import jpegJs from "jpeg-js";
import { PNG } from "pngjs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { platform } from "../platform/index.ts";
import { decodeImage } from "./decode.ts";
import { encodeImage } from "./encode.ts";
import { PNG_FILTERS } from "./encode-options.ts";
import { assignCodes } from "./jpeg/huffman-codes.ts";
import { join, words } from "./testing/builders.ts";
import { colorsOf, differenceOf, noise, pictureOf, testPicture } from "./testing/pictures.ts";

const encode = (picture, type, options?) => Buffer.from(encodeImage(picture, `image/${type}`, options));

function chunksOf(file, type) {
  const bodies = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString("latin1", at + 4, at + 8) === type)
      bodies.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return bodies;
}

/** Inflating also checks the zlib checksum, which pngjs does not. */
const rowsOf = (file) => inflateSync(Buffer.concat(chunksOf(file, "IDAT")));

afterEach(() => vi.restoreAllMocks());

describe("PNG", () => {
  test.each([
    [1, 1],
    [5, 3],
    [37, 41],
    [700, 500],
    [65_535, 3],
  ])("keeps every pixel at %i×%i", (width, height) => {
    for (const isOpaque of [true, false]) {
      const picture = noise(width, height, { isOpaque });
      const file = encode(picture, "png");
      const read = PNG.sync.read(file);
      expect(read.data.equals(picture.data)).toBe(true);
      expect(read.alpha).toBe(!isOpaque);
      expect(rowsOf(file).length).toBe(height * (1 + width * (isOpaque ? 3 : 4)));
    }
  });

  test("keeps alpha for the sake of the very last pixel", () => {
    const picture = noise(601, 301);
    picture.data[picture.data.length - 1] = 254;
    expect(PNG.sync.read(encode(picture, "png")).data.at(-1)).toBe(254);
  });

  test.each(PNG_FILTERS)("can be held to the filter %s", (name) => {
    const picture = noise(33, 9, { isOpaque: false });
    const file = encode(picture, "png", { filters: [name] });
    expect(new Set(rowsOf(file).filter((_, i) => i % 133 === 0))).toEqual(new Set([PNG_FILTERS.indexOf(name)]));
    expect(PNG.sync.read(file).data.equals(picture.data)).toBe(true);
  });

  test("chooses the filter that leaves least", () => {
    const rows = rowsOf(
      encode(
        pictureOf(64, 2, (x) => [100 + x, 100, 100, 255]),
        "png",
      ),
    );
    expect([rows[0], rows[193]].map((type) => PNG_FILTERS[type])).toEqual(["sub", "up"]);
  });

  test("still finds the repeats in tiled noise", () => {
    const tile = colorsOf(noise(200, 1));
    const picture = pictureOf(1000, 200, (x, y) => tile[(x + 7 * y) % 200]);
    expect(encode(picture, "png").length).toBeLessThan(picture.data.length / 10);
  });

  test("follows the compression level", () => {
    const [stored, best] = [0, 9].map((compressionLevel) => encode(testPicture(), "png", { compressionLevel }).length);
    expect(stored).toBeGreaterThan(45 * 29 * 3);
    expect(best).toBeLessThan(stored / 10);
  });

  test("writes the resolution and keywords", () => {
    const file = encode(testPicture(), "png", { resolution: 96, keywords: { Title: "Café", Author: "日本" } });
    expect(chunksOf(file, "pHYs")).toEqual([join(words(3780, 3780), [1])]);
    expect(chunksOf(file, "tEXt")).toEqual([join("Title\0Café")]);
    expect(chunksOf(file, "iTXt")).toEqual([Buffer.from("Author\0\0\0\0\0日本")]);
    expect(() => encode(testPicture(), "png", { keywords: { " a": "b" } })).toThrow(/keyword " a"/);
  });

  test("keeps runs, repeats and shading of every length, in bands", () => {
    const tile = colorsOf(noise(23, 1, { isOpaque: false }));
    for (const alpha of [255, 200]) {
      for (const width of [2, 7, 86, 87, 259, 600, 9000]) {
        const colorAt = (x, y) =>
          [[0, 0, 0], tile[x % 23], [x >> 2, y, 9], tile[((x / (y + 1)) % 23) | 0]][(y >> 2) % 4];
        const picture = pictureOf(width, 140, (x, y) => [
          ...colorAt(x, y)
            .slice(0, 3)
            .map((c) => c & 255),
          alpha,
        ]);
        const file = encode(picture, "png");
        expect(PNG.sync.read(file).data.equals(picture.data), `${width}`).toBe(true);
        expect(rowsOf(file).length).toBe(140 * (1 + width * (alpha === 255 ? 3 : 4)));
      }
    }
  });

  test("takes a blank picture to within a fifth of what deflate can", () => {
    const picture = { width: 1024, height: 768, data: new Uint8Array(4 * 1024 * 768), colorSpace: "srgb" };
    picture.data[4 * 1024 * 100 + 41] = 7;
    const file = encode(picture, "png");
    expect(PNG.sync.read(file).data.equals(picture.data)).toBe(true);
    expect(file.length).toBeLessThan((1.2 * picture.data.length) / 1032);
  });

  test("limits the length of codes when counts fall off as Fibonacci's numbers do", () => {
    const counts = [1, 1];
    while (counts.length < 21) counts.push(counts.at(-1) + counts.at(-2));
    const bytes = counts.flatMap((count, value) => Array(count).fill(value));
    const picture = pictureOf(7000, 1, (x) => [0, 1, 2, 3].map((c) => bytes[((4 * x + c) * 7919) % bytes.length]));
    expect(PNG.sync.read(encode(picture, "png", { filters: ["none"] })).data.equals(picture.data)).toBe(true);
  });

  test("can be held to a filter that looks across bands", () => {
    const picture = noise(600, 150);
    expect(PNG.sync.read(encode(picture, "png", { filters: ["paeth"] })).data.equals(picture.data)).toBe(true);
  });

  test("goes on working after the compressor fails", () => {
    vi.spyOn(platform, "deflate").mockImplementationOnce(() => {
      throw new Error("no memory");
    });
    expect(() => encode(noise(50, 50), "png", { compressionLevel: 6 })).toThrow("no memory");
    expect(decodeImage(encode(testPicture(), "png"))).toEqual(testPicture());
  });
});

describe("JPEG", () => {
  test.each([{}, { progressive: true }, { chromaSubsampling: false }, { quality: 1, progressive: true }])(
    "with %o opens in jpeg-js",
    (options) => {
      const file = encode(testPicture(), "jpeg", options);
      // jpeg-js repeats chroma samples, which costs two levels on these gradients.
      expect(differenceOf(jpegJs.decode(file), testPicture()).mean).toBeLessThan(2.5);
      expect(file.includes(Buffer.from([0xff, 0xc2, 0, 17]))).toBe(options.progressive ?? false);
    },
  );

  test.each([
    [1, 1],
    [7, 17],
    [18, 8],
    [203, 99],
  ])("keeps even noise at full quality, at %i×%i", (width, height) => {
    const picture = noise(width, height);
    for (const progressive of [false, true]) {
      // Rounding the coefficients, then YCbCr, whose errors grow on the way to RGB.
      expect(
        differenceOf(decodeImage(encode(picture, "jpeg", { quality: 1, progressive })), picture).worst,
      ).toBeLessThanOrEqual(4);
    }
  });

  test("puts transparent pixels on black", () => {
    const [color] = colorsOf(
      decodeImage(
        encode(
          pictureOf(8, 8, () => [255, 255, 255, 100]),
          "jpeg",
        ),
      ),
    );
    expect(color).toEqual([100, 100, 100, 255]);
  });

  test("writes the resolution and text", () => {
    const file = encode(testPicture(), "jpeg", {
      resolution: 300,
      keywords: { Title: "a<b", Author: "c", Description: "d", Copyright: "e", Software: "f", Comment: "hello" },
    });
    expect([...file.subarray(13, 18)]).toEqual([1, 1, 44, 1, 44]);
    expect(file.toString()).toMatch(/<dc:title>.*>a&#60;b<.*>c<.*>d<.*>e<.*>f</);
    expect(jpegJs.decode(file).comments).toEqual(["hello"]);
    expect(() => encode(testPicture(), "jpeg", { keywords: { Comment: "x".repeat(70_000) } })).toThrow(RangeError);
  });

  test("no code is longer than 16 bits or all ones, however skewed the counts", () => {
    const table = new Uint32Array(256).map((_, symbol) => (symbol < 30 ? 2 ** symbol : 0));
    const { definition } = assignCodes(table, new Uint8Array(256));
    const lengths = definition.slice(0, 16).flatMap((count, index) => Array(count).fill(index + 1));
    expect(lengths).toHaveLength(30);
    expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBeLessThan(1);
  });
});

test.each(["jpeg", "webp"])("a lower quality gives a smaller %s", (type) => {
  const sizes = [0, 0.5, 0.9, 1].map((quality) => encode(noise(64, 64), type, { quality }).length);
  expect(sizes).toEqual([...new Set(sizes)].sort((a, b) => a - b));
});

test("WebP is lossless at quality 1, and has a size limit of its own", () => {
  const picture = testPicture({ isFaded: true });
  expect(decodeImage(encode(picture, "webp", { quality: 1 }))).toEqual(picture);
  expect(() => encode(noise(16_384, 1), "webp")).toThrow(/limit of 16383 pixels a side/);
});

test.each(["png", "jpeg", "webp"])("a %s of Display P3 pixels is tagged", (type) => {
  const picture = { ...testPicture({ isFaded: type !== "jpeg" }), colorSpace: "display-p3" };
  const read = decodeImage(encode(picture, type, { quality: 0.95 }), "srgb");
  expect(read.colorSpace).toBe("display-p3");
  expect(differenceOf(read, picture).mean).toBeLessThan(2);
});

test("PPM holds the pixels on black", () => {
  const picture = pictureOf(2, 1, (x) => [255, 100, 0, x ? 51 : 255]);
  expect(encode(picture, "x-portable-pixmap")).toEqual(join("P6\n2 1\n255\n", [255, 100, 0, 51, 20, 0]));
});
