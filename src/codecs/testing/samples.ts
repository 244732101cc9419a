// One file of every kind that is supported, by a name that says what is special about it.
import { readdirSync } from "node:fs";
import { deflateSync } from "node:zlib";
import jpegJs from "jpeg-js";
import { littleEndian } from "../bytes.ts";
import {
  bmp,
  exif,
  gif,
  iccChunk,
  join,
  png,
  pngChunk,
  pngOfSamples,
  spliced,
  storedFile,
  taggedPng,
  turnedJpeg,
  withJpegProfile,
  words,
} from "./builders.ts";
import { randomIntegers, testPicture } from "./pictures.ts";
import * as profiles from "./profiles.ts";

export const STORED_NAMES = readdirSync(new URL("files", import.meta.url));

/** Colour type, channels and depths. */
export const PNG_LAYOUTS = [
  [0, 1, [1, 2, 4, 8, 16]],
  [2, 3, [8, 16]],
  [3, 1, [1, 2, 4, 8]],
  [4, 2, [8, 16]],
  [6, 4, [8, 16]],
].flatMap(([colorType, channels, depths]) =>
  depths.flatMap((depth) => [0, 1].map((interlace) => ({ colorType, channels, depth, interlace }))),
);

/** Random samples, with a palette and its alphas for the type that needs one. */
export function randomPng({ colorType, channels, depth, interlace }, width = 11, height = 37) {
  const next = randomIntegers(depth);
  const random = (length, limit) => Array.from({ length }, () => next(limit));
  const samples = Array.from({ length: width * height }, () => random(channels, 2 ** depth));
  const before = colorType === 3 ? [pngChunk("PLTE", random(3 * 2 ** depth)), pngChunk("tRNS", random(2))] : [];
  return pngOfSamples({ width, height, colorType, depth, interlace, before }, (x, y) => samples[y * width + x]);
}

const JPEG = storedFile("sampled-2x2.jpg");
const YCCK = storedFile("ycck.jpg");
const PALETTE = pngChunk("PLTE", [255, 0, 0, 0, 255, 0]);
const COLORS = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const gamma = (value) => pngChunk("gAMA", words(value));
const WIDE_CHROMATICITIES = pngChunk("cHRM", words(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000));
const withCurve = (curve) => taggedPng(iccChunk(profiles.matrixProfile(profiles.SRGB_COLORANTS, curve)));

function withoutHuffmanTables(jpeg) {
  const at = jpeg.indexOf(Buffer.from([0xff, 0xc4]));
  return spliced(jpeg, at, 2 + jpeg.readUInt16BE(at + 2));
}

function withWebpProfile(webp, icc) {
  const header = join("VP8X", littleEndian(10, 4), [0x20, 0, 0, 0, 44, 0, 0, 28, 0, 0]);
  const body = join("WEBP", header, "ICCP", littleEndian(icc.length, 4), icc, webp.subarray(12));
  return join("RIFF", littleEndian(body.length, 4), body);
}

function bmpWithProfile(icc) {
  const extension = join(
    Array(16).fill(0),
    "DEBM",
    Array(52).fill(0),
    littleEndian(128, 4),
    littleEndian(icc.length, 4),
    words(0),
  );
  return join(bmp({ width: 1, depth: 24, extension, pixels: [50, 150, 100, 0] }), icc);
}

export const SAMPLES = {
  ...Object.fromEntries(STORED_NAMES.map((name) => [name, storedFile(name)])),
  ...Object.fromEntries(
    PNG_LAYOUTS.map((layout) => [
      `type ${layout.colorType}, ${layout.depth} bits, interlace ${layout.interlace}.png`,
      randomPng(layout),
    ]),
  ),
  "colour key.png": png({ width: 2, rows: [0, 1, 2, 3, 1, 2, 4], before: [pngChunk("tRNS", [0, 1, 0, 2, 0, 3])] }),
  "index out of range.png": png({ width: 3, colorType: 3, rows: [0, 0, 1, 9], before: [PALETTE] }),
  "first frame after the still image.png": png({
    width: 2,
    colorType: 3,
    rows: [0, 0, 0],
    before: [PALETTE, pngChunk("acTL", words(1, 0))],
    after: [
      pngChunk("fcTL", words(0, 1, 1, 1, 0, 0x10001), [0, 0]),
      pngChunk("fdAT", words(1), deflateSync(join([0, 1]))),
    ],
  }),
  "turned.png": taggedPng(pngChunk("eXIf", exif(6))),
  "linear gamma.png": taggedPng(gamma(100_000)),
  "gamma of 2.2.png": taggedPng(gamma(45_455)),
  "chromaticities.png": taggedPng(gamma(45_455), WIDE_CHROMATICITIES),
  "sRGB over gamma.png": taggedPng(gamma(100_000), pngChunk("sRGB", [0])),
  "cICP of P3.png": taggedPng(pngChunk("cICP", [12, 13, 0, 1]), gamma(100_000)),
  "cICP of BT.2020.png": taggedPng(pngChunk("cICP", [9, 1, 0, 1])),
  "P3.png": taggedPng(iccChunk(profiles.DISPLAY_P3)),
  "Adobe RGB.png": taggedPng(iccChunk(profiles.ADOBE_RGB)),
  "table profile.png": taggedPng(iccChunk(profiles.ADOBE_RGB_AS_TABLE)),
  "sampled curve.png": withCurve(profiles.sampledCurve(0, 0.1, 0.5, 1)),
  "offset curve.png": withCurve(profiles.parametricCurve(2, 2, 1.1, -0.1, 0.01)),

  ...Object.fromEntries([2, 3, 4, 5, 6, 7, 8].map((turn) => [`orientation ${turn}.jpg`, turnedJpeg(JPEG, turn)])),
  "P3.jpg": withJpegProfile(JPEG, profiles.DISPLAY_P3),
  "Adobe RGB.jpg": withJpegProfile(JPEG, profiles.ADOBE_RGB),
  "grey profile.jpg": withJpegProfile(storedFile("grey.jpg"), profiles.LINEAR_GREY),
  "CMYK.jpg": spliced(YCCK, YCCK.indexOf("Adobe") + 11, 1, [0]),
  "8-bit ink profile.jpg": withJpegProfile(YCCK, profiles.cmykProfile(1)),
  "16-bit ink profile.jpg": withJpegProfile(YCCK, profiles.cmykProfile(2)),
  "no Huffman tables.jpg": withoutHuffmanTables(jpegJs.encode(testPicture(), 95).data),
  "junk between markers.jpg": spliced(JPEG, 20, 0, "junk\xff\xff"),

  "P3.webp": withWebpProfile(storedFile("lossless.webp"), profiles.DISPLAY_P3),

  "animated.gif": gif(3, 2, COLORS, [1, 1, 2, 1, [1, 2], { transparent: 2 }], [0, 0, 3, 2, [3, 3, 3, 3, 3, 3]]),
  "own palette.gif": gif(2, 1, COLORS, [0, 0, 2, 1, [0, 1], { palette: [0x102030, 0x405060] }]),

  "1 bit.bmp": bmp({ width: 3, depth: 1, table: COLORS.slice(0, 2), pixels: [0b0100_0000, 0, 0, 0] }),
  "top down.bmp": bmp({ width: 1, height: -2, depth: 4, table: COLORS, pixels: [0x10, 0, 0, 0, 0x20, 0, 0, 0] }),
  "4-bit runs.bmp": bmp({
    width: 5,
    height: 2,
    depth: 4,
    compression: 2,
    table: COLORS,
    pixels: [2, 0x01, 0, 3, 0x23, 0x10, 0, 0, 0, 2, 3, 0, 1, 0x20, 0, 1],
  }),
  "555.bmp": bmp({ width: 2, depth: 16, pixels: [0x00, 0x7c, 0x10, 0x02] }),
  "unused alpha.bmp": bmp({ width: 1, depth: 32, pixels: [1, 2, 3, 0] }),
  "10-bit masks.bmp": bmp({
    width: 1,
    depth: 32,
    compression: 3,
    table: [0x3ff00000, 0xffc00, 0x3ff],
    pixels: [0, 2, 0xf0, 0x3f],
  }),
  "Adobe RGB.bmp": bmpWithProfile(profiles.ADOBE_RGB),
};
