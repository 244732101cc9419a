// Image files put together field by field, including those that no encoder would write.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { GifWriter } from "omggif";
import Crc from "pngjs/lib/crc.js";
import { bigEndian, concat, littleEndian } from "../bytes.ts";
import { testPicture } from "./pictures.ts";

export const storedFile = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));

export const join = (...pieces) => Buffer.from(concat(pieces));
export const words = (...values) => values.flatMap((value) => bigEndian(value, 4));
export const spliced = (file, at, removed, ...pieces) =>
  join(file.subarray(0, at), ...pieces, file.subarray(at + removed));

export function pngChunk(type, ...pieces) {
  const body = join(type, ...pieces);
  return join(words(body.length - 4), body, words(Crc.crc32(body)));
}

/** `rows` are the bytes before compression, each row led by its filter type. */
export function png({ width, height = 1, depth = 8, colorType = 2, interlace = 0, rows, before = [], after = [] }) {
  const header = pngChunk("IHDR", words(width, height), [depth, colorType, 0, 0, interlace]);
  const pixels = pngChunk("IDAT", deflateSync(Buffer.from(rows)));
  return join("\x89PNG\r\n\x1a\n", header, ...before, pixels, ...after, pngChunk("IEND"));
}

const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

/** `samplesAt` gives a pixel's samples at the file's depth. */
export function pngOfSamples(header, samplesAt) {
  const rows = [];
  for (const pass of header.interlace ? "1234567" : "*") {
    for (let y = 0; y < header.height; y++) {
      const columns = [...Array(header.width).keys()].filter((x) => pass === "*" || ADAM7[y % 8][x % 8] === pass);
      const bits = columns
        .flatMap((x) => samplesAt(x, y))
        .map((sample) => sample.toString(2).padStart(header.depth ?? 8, "0"));
      const bytes = bits.join("").match(/.{1,8}/g);
      if (bytes) rows.push(0, ...bytes.map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2)));
    }
  }
  return png({ ...header, rows });
}

export function pngOfPicture({ width, height, data }, ...before) {
  const samplesAt = (x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 4)];
  return pngOfSamples({ width, height, colorType: 6, before }, samplesAt);
}

export const taggedPng = (...chunks) => pngOfPicture(testPicture(), ...chunks);
export const iccChunk = (icc) => pngChunk("iCCP", "profile\0\0", deflateSync(icc));

export function withSegment(jpeg, marker, ...pieces) {
  const body = join(...pieces);
  return spliced(jpeg, 2, 0, [0xff, marker], bigEndian(body.length + 2, 2), body);
}

/** In two segments, the second first. */
export function withJpegProfile(jpeg, icc) {
  const first = withSegment(jpeg, 0xe2, "ICC_PROFILE\0", [1, 2], icc.subarray(0, 100));
  return withSegment(first, 0xe2, "ICC_PROFILE\0", [2, 2], icc.subarray(100));
}

export function exif(orientation, order = "MM") {
  const number = order === "MM" ? bigEndian : littleEndian;
  const entry = (tag, value) => join(number(tag, 2), number(3, 2), number(1, 4), number(value, 2), [0, 0]);
  return join(order, number(42, 2), number(8, 4), number(2, 2), entry(0x100, 45), entry(0x112, orientation), words(0));
}

export const turnedJpeg = (jpeg, orientation, order?) => withSegment(jpeg, 0xe1, "Exif\0\0", exif(orientation, order));

/** `frames` are the arguments of omggif's `addFrame`. */
export function gif(width, height, palette, ...frames) {
  const bytes = [];
  const writer = new GifWriter(bytes, width, height, { palette, loop: 0 });
  for (const frame of frames) writer.addFrame(...frame);
  return Buffer.from(bytes.slice(0, writer.end()));
}

/** `extension` is the part of the header past its first 40 bytes, and `table` is the palette or the masks. */
export function bmp({ width, height = 1, depth, compression = 0, extension = [], table = [], pixels }) {
  const fields = (...values) => values.flatMap((value) => littleEndian(value, 4));
  const pixelsAt = 54 + extension.length + 4 * table.length;
  const header = fields(40 + extension.length, width, height, (depth << 16) | 1, compression, pixels.length, 0, 0);
  const colorCount = depth <= 8 ? table.length : 0;
  const head = join("BM", fields(pixelsAt + pixels.length, 0, pixelsAt), header, fields(colorCount, 0));
  return join(head, extension, fields(...table), pixels);
}

export const svg = (attributes, content = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
