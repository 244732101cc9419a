import { PNG } from "pngjs";
import { afterEach, describe, expect, test } from "vitest";
import { decodeImage } from "./decode.ts";
import { encodeImage } from "./encode.ts";
import { configureImages } from "./settings.ts";
import {
  bmp,
  gif,
  join,
  png,
  pngChunk,
  spliced,
  storedFile,
  taggedPng,
  turnedJpeg,
  words,
} from "./testing/builders.ts";
import { colorsOf, differenceOf, noise, randomIntegers, testPicture } from "./testing/pictures.ts";
import { PNG_LAYOUTS, randomPng, SAMPLES, STORED_NAMES } from "./testing/samples.ts";

const [RED, GREEN, BLUE, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];
const BLACK = [0, 0, 0, 255];
const JPEG = storedFile("sampled-2x2.jpg");
const PROGRESSIVE = storedFile("progressive.jpg");
const at = (file, ...marker) => file.indexOf(Buffer.from(marker));
const FRAME = at(JPEG, 0xff, 0xc0);
const SCAN = at(JPEG, 0xff, 0xda);
const defaults = configureImages();

afterEach(() => configureImages(defaults));

describe("files from other encoders", () => {
  const names = [...STORED_NAMES.filter((name) => !/grey|offset|turned|tagged/.test(name)), "no Huffman tables.jpg"];

  test.each(names)("%s shows the picture it was made from", (name) => {
    const { mean } = differenceOf(decodeImage(SAMPLES[name]), testPicture({ isFaded: name.includes("faded") }));
    // The coarsest of the lossy ones have 255 colours, 5 bits a channel, or a quarter of the chroma.
    expect(mean).toBeLessThanOrEqual(/lossless|animated|core|faded.bmp/.test(name) ? 0 : 3);
  });

  test("a grey JPEG has the picture's luma", () => {
    const lumas = colorsOf(testPicture()).map(([r, g, b]) => 0.299 * r + 0.587 * g + 0.114 * b);
    const errors = colorsOf(decodeImage(storedFile("grey.jpg"))).flatMap((color, i) =>
      color.slice(0, 3).map((level) => Math.abs(level - lumas[i])),
    );
    expect(Math.max(...errors)).toBeLessThan(3);
  });

  test("an animation's first frame lies at its offset", () => {
    const image = decodeImage(storedFile("offset.webp"));
    expect([image.width, image.height]).toEqual([49, 31]);
    expect(colorsOf(image).slice(2 * 49 + 3, 2 * 49 + 5)).toEqual([CLEAR, [40, 30, 220, 255]]);
  });

  test("decoding WebP leaves no global behind", () => {
    decodeImage(storedFile("lossy.webp"));
    expect("ImageData" in globalThis).toBe(false);
  });
});

describe("PNG", () => {
  test.each(PNG_LAYOUTS)("type $colorType of $depth bits, interlace $interlace, agrees with pngjs", (layout) => {
    for (const file of [randomPng(layout), randomPng(layout, 1, 1), randomPng(layout, 3, 64)]) {
      // pngjs rounds 16 bits, where browsers cut them: a level each in colour and alpha.
      expect(differenceOf(decodeImage(file), PNG.sync.read(file)).worst).toBeLessThanOrEqual(
        layout.depth === 16 ? 2 : 0,
      );
    }
  });

  test.each([0, 1, 2, 3, 4])("undoes filter %i across bands", (filterType) => {
    const picture = noise(500, 300, { isOpaque: false });
    expect(differenceOf(decodeImage(PNG.sync.write(picture, { filterType })), picture).worst).toBe(0);
  });

  test("a colour key counts all 16 bits", () => {
    const file = png({ width: 2, depth: 16, colorType: 0, rows: [0, 9, 1, 9, 2], before: [pngChunk("tRNS", [9, 1])] });
    expect(colorsOf(decodeImage(file))).toEqual([
      [9, 9, 9, 0],
      [9, 9, 9, 255],
    ]);
  });
});

test.each([
  [
    "colour key.png",
    [
      [1, 2, 3, 0],
      [1, 2, 4, 255],
    ],
  ],
  ["index out of range.png", [RED, GREEN, GREEN]],
  ["first frame after the still image.png", [CLEAR, GREEN]],
  ["animated.gif", [CLEAR, CLEAR, CLEAR, CLEAR, GREEN, CLEAR]],
  [
    "own palette.gif",
    [
      [16, 32, 48, 255],
      [64, 80, 96, 255],
    ],
  ],
  ["1 bit.bmp", [RED, GREEN, RED]],
  ["top down.bmp", [GREEN, BLUE]],
  ["4-bit runs.bmp", [BLACK, BLACK, BLACK, BLUE, BLACK, RED, GREEN, BLUE, WHITE, GREEN]],
  ["555.bmp", [RED, [0, 132, 132, 255]]],
  ["unused alpha.bmp", [[3, 2, 1, 255]]],
  ["10-bit masks.bmp", [[255, 0, 128, 255]]],
])("%s has the pixels that it spells out", (name, colors) => {
  expect(colorsOf(decodeImage(SAMPLES[name]))).toEqual(colors);
});

test("a GIF outgrows its dictionary many times", () => {
  const next = randomIntegers(1);
  const indices = Array.from({ length: 300 * 200 }, () => next(2));
  const image = decodeImage(gif(300, 200, [0xff0000, 0x00ff00], [0, 0, 300, 200, indices]));
  expect(colorsOf(image).map(([, green]) => green / 255)).toEqual(indices);
});

test.each([
  [1, (x, y) => [x, y]],
  [2, (x, y) => [49 - x, y]],
  [3, (x, y) => [49 - x, 69 - y]],
  [4, (x, y) => [x, 69 - y]],
  [5, (x, y) => [y, x]],
  [6, (x, y) => [y, 69 - x]],
  [7, (x, y) => [49 - y, 69 - x]],
  [8, (x, y) => [49 - y, x]],
])("EXIF orientation %i is applied, in either byte order", (orientation, storedPlace) => {
  const file = encodeImage(noise(50, 70), "image/jpeg");
  const stored = colorsOf(decodeImage(file));
  for (const order of ["MM", "II"]) {
    const image = decodeImage(turnedJpeg(file, orientation, order));
    expect(image.width).toBe(orientation < 5 ? 50 : 70);
    const places = stored.map((_, i) => storedPlace(i % image.width, Math.floor(i / image.width)));
    expect(colorsOf(image)).toEqual(places.map(([x, y]) => stored[y * 50 + x]));
  }
});

describe("slightly irregular files", () => {
  const [plain, interlaced] = [taggedPng(), storedFile("interlaced.gif")];
  const pixel = (rows) => png({ width: 1, rows });

  test.each([
    ...[plain, JPEG, interlaced, storedFile("lossy.webp"), storedFile("core.bmp")].map((file) => [
      `bytes after the end of ${file.subarray(0, 4).toString("hex")}`,
      join(file, "more bytes"),
      file,
    ]),
    ["a PNG with no end", plain.subarray(0, -12), plain],
    ["a PNG with no last checksums", plain.subarray(0, -20), plain],
    ["surplus PNG rows", pixel([0, 1, 2, 3, 0, 4, 5, 6]), pixel([0, 1, 2, 3])],
    ["an optional chunk with a wrong checksum", taggedPng(join(words(4), "gAMA", words(100_000, 0))), plain],
    ["a profile that does not inflate", taggedPng(pngChunk("iCCP", "name\0\0xx\xff\xff")), plain],
    ["EXIF data cut short", taggedPng(pngChunk("eXIf", "MM\0*", words(99))), plain],
    ["a JPEG with no end", JPEG.subarray(0, -2), JPEG],
    ["a progressive JPEG with no end", PROGRESSIVE.subarray(0, -2), PROGRESSIVE],
    ["junk between markers", SAMPLES["junk between markers.jpg"], JPEG],
    ["a GIF with no end", interlaced.subarray(0, -2), interlaced],
    ["a GIF screen too small for its frame", spliced(interlaced, 6, 4, [1, 0, 1, 0]), interlaced],
  ])("%s make no difference", (_, irregular, regular) => {
    expect(differenceOf(decodeImage(irregular), decodeImage(regular)).worst).toBe(0);
  });

  test("a JPEG goes on after a lost restart interval", () => {
    const file = storedFile("restarts.jpg");
    const colors = colorsOf(
      decodeImage(spliced(file, at(file, 0xff, 0xd0), at(file, 0xff, 0xd1) - at(file, 0xff, 0xd0))),
    );
    expect(colors[24]).toEqual([128, 128, 128, 255]);
    expect(colors.at(-1)).toEqual(colorsOf(decodeImage(file)).at(-1));
  });
});

describe("bad files", () => {
  const half = (file) => file.subarray(0, file.length * 0.7);
  const lossless = storedFile("lossless.webp");
  const scanOf = (file) =>
    file.subarray(at(file, 0xff, 0xda), file.indexOf(Buffer.from([0xff, 0xc4]), at(file, 0xff, 0xda)));

  test.each([
    [half(taggedPng()), /PNG image: its pixel data is cut short/],
    [spliced(taggedPng(), 60, 1, [0x55]), /PNG image: its IDAT chunk has a wrong checksum/],
    [spliced(taggedPng(), 29, 4, words(0)), /PNG image: its IHDR chunk has a wrong checksum/],
    [taggedPng(pngChunk("NEWS")), /PNG image: it needs the unknown chunk "NEWS"/],
    [taggedPng(pngChunk("IEND")), /PNG image: it has no pixel data/],
    [taggedPng(pngChunk("IDAT", "xx\xff")), /PNG image: its compressed data is damaged/],
    [png({ width: 1, rows: [5, 0, 0, 0] }), /PNG image: a row has an unknown filter/],
    [png({ width: 1, colorType: 3, rows: [0, 0] }), /PNG image: its palette is missing/],
    [png({ width: 1, depth: 3, rows: [] }), /PNG image: there is no colour type 2 of 3 bits/],
    [png({ width: 1, interlace: 2, rows: [] }), /PNG image: .* method is unknown/],
    [png({ width: 0, rows: [] }), /PNG image: its size is 0×1/],
    [png({ width: 1, rows: new Uint8Array(2 ** 25) }), /PNG image: .* expands to more than/],
    [png({ width: 16_000, height: 16_000, rows: [0] }), /PNG image: its pixel data is cut short/],
    [JPEG.subarray(0, -160), /JPEG image: the file is cut short/],
    [PROGRESSIVE.subarray(0, 400), /JPEG image: the file is cut short/],
    [spliced(JPEG, FRAME + 1, 1, [0xc9]), /JPEG image: arithmetic coding is not supported/],
    [spliced(JPEG, FRAME + 4, 1, [12]), /JPEG image: samples of 12 bits/],
    [spliced(JPEG, FRAME + 5, 4, [60, 0, 60, 0]), /JPEG image: it is too short for 15360×15360/],
    [spliced(JPEG, FRAME + 1, 1, [0xe5]), /JPEG image: its frame header is missing/],
    [spliced(JPEG, SCAN + 1, 1, [0xd9]), /JPEG image: its pixel data is missing/],
    [
      spliced(PROGRESSIVE, at(PROGRESSIVE, 0xff, 0xda), 0, ...Array(100).fill(scanOf(PROGRESSIVE))),
      /more than 100 scans/,
    ],
    [half(lossless), /WebP image: the file is cut short/],
    [spliced(lossless, 20, 1, [0]), /WebP image: its compressed data is damaged/],
    [half(storedFile("interlaced.gif")), /GIF image: its pixel data is cut short/],
    [join([0, 0, 1, 0, 0, 0]), /ICO image: it has no picture/],
    [half(storedFile("core.bmp")), /BMP image: its pixel data is cut short/],
    [bmp({ width: 1, depth: 0, compression: 4, pixels: [] }), /BMP image: compression 4 .* is not supported/],
    [join(), /it is empty/],
    [join(words(24), "ftypmif1", words(0), "mif1avif"), /Cannot decode the AVIF image/],
    [join(words(16), "ftypheic", words(0)), /Unsupported image type: HEIC/],
    [join("II*\0"), /Unsupported image type: TIFF/],
    [join("\n<!DOCTYPE html><html><svg></svg>Not found"), /Unsupported image type: an HTML page/],
    [join('<?xml version="1.0"?><Error/>'), /Unsupported image type: XML/],
    [join('{"error":1}'), /Unsupported image type: JSON/],
    [join("hello"), /unknown data that starts with 68 65 6c 6c 6f/],
  ])("%#: the error names the format and the cause", (file, message) => {
    expect(() => decodeImage(file)).toThrow(message);
  });

  test.each([
    ["PNG", png({ width: 60_000, height: 60_000, rows: [] })],
    ["JPEG", spliced(JPEG, FRAME + 5, 4, [255, 0, 255, 0])],
    ["GIF", join("GIF89a", [255, 255, 255, 255])],
    ["BMP", bmp({ width: 70_000, depth: 24, pixels: [] })],
    ["WebP", spliced(storedFile("lossy-faded.webp"), 24, 6, Array(6).fill(255))],
  ])("the size limit is checked from a %s header", (format, file) => {
    expect(() => decodeImage(file)).toThrow(new RegExp(`${format} image of .* is past the limit`));
  });

  test("the pixel limit can be lowered", () => {
    configureImages({ maxPixels: 45 * 29 - 1 });
    expect(() => decodeImage(JPEG)).toThrow(/past the maxPixels limit of 1304/);
  });

  test("a good file opens after a thousand failures", () => {
    for (const [bad, good] of [
      [JPEG.subarray(0, -160), JPEG],
      [spliced(lossless, 20, 1, [0]), lossless],
    ]) {
      const before = decodeImage(good);
      for (let i = 0; i < 1000; i++) expect(() => decodeImage(bad)).toThrow();
      expect(decodeImage(good)).toEqual(before);
    }
  });
});
