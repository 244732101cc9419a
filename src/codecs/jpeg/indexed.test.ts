import { expect, test } from "vitest";
import { decodeImage } from "../decode.ts";
import { encodeImage } from "../encode.ts";
import { storedFile } from "../testing/builders.ts";
import { differenceOf, noise, pictureOf, randomIntegers } from "../testing/pictures.ts";
import { STORED_NAMES } from "../testing/samples.ts";
import { encodeJpegBand, startJpeg } from "./encode.ts";
import { decodeRows, indexJpeg } from "./indexed.ts";

function rowsOf(jpeg, reduction, top = 0, bottom = Math.ceil(jpeg.frame.height / reduction)) {
  const width = Math.ceil(jpeg.frame.width / reduction);
  const data = new Uint8Array(4 * width * (bottom - top));
  decodeRows(jpeg, reduction, top, bottom, (part, _, y) => data.set(part.data, 4 * width * (y - top)));
  return { width, height: bottom - top, data };
}

/** Without the last column and row, if they are partly padding. */
function averaged({ width, height, data }, factor) {
  return pictureOf(Math.floor(width / factor), Math.floor(height / factor), (x, y) =>
    [0, 1, 2, 3].map((channel) => {
      let sum = 0;
      for (let i = 0; i < factor ** 2; i++)
        sum += data[4 * ((y * factor + Math.floor(i / factor)) * width + x * factor + (i % factor)) + channel];
      return Math.round(sum / factor ** 2);
    }),
  );
}

const cornerOf = ({ width, data }, size) =>
  pictureOf(size.width, size.height, (x, y) => data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)));

const NOISY = noise(75, 99);
const FILES = Object.fromEntries([
  ...STORED_NAMES.filter((name) => name.endsWith("jpg") && !name.startsWith("scan-per")).map((name) => [
    name,
    storedFile(name),
  ]),
  ["noise", encodeImage(NOISY, "image/jpeg", { quality: 0.98 })],
  ["progressive noise", encodeImage(NOISY, "image/jpeg", { progressive: true })],
]);

test.each(Object.keys(FILES))("any rows of %s are those of the whole picture, at each size", (name) => {
  const jpeg = indexJpeg(FILES[name], 0);
  expect(rowsOf(jpeg, 1).data).toEqual(decodeImage(FILES[name]).data);
  for (const reduction of jpeg.eighth ? [1, 2, 4, 8] : [1]) {
    const { width, height, data } = rowsOf(jpeg, reduction);
    for (let top = 0; top < height; top++) {
      const bottom = Math.min(top + 1 + (top % 3), height);
      expect(
        Buffer.compare(rowsOf(jpeg, reduction, top, bottom).data, data.subarray(4 * width * top, 4 * width * bottom)),
      ).toBe(0);
    }
  }
});

test("a reduced picture is the mean of the whole one", () => {
  const next = randomIntegers(1);
  // Of low contrast, so that nothing is clipped. Every frequency is in it.
  const grain = pictureOf(75, 99, () => [90 + next(70), 90 + next(70), 90 + next(70), 255]);
  const smooth = ["sampled-1x2.jpg", "sampled-2x1.jpg", "sampled-2x2.jpg", "grey.jpg", "ycck.jpg"].map(storedFile);
  for (const file of [encodeImage(grain, "image/jpeg", { quality: 1 }), ...smooth]) {
    for (const reduction of [2, 4, 8]) {
      const expected = averaged(decodeImage(file), reduction);
      // Luma and chroma are each rounded once more, and chroma is not blurred by upsampling.
      expect(
        differenceOf(cornerOf(rowsOf(indexJpeg(file, 0), reduction), expected), expected).worst,
      ).toBeLessThanOrEqual(3);
    }
  }
});

test("damaged data gives the same rows by themselves as in order", () => {
  const next = randomIntegers(7);
  for (let round = 0; round < 300; round++) {
    const file = Buffer.from(FILES[round & 1 ? "restarts.jpg" : "noise"]);
    const start = file.indexOf(Buffer.of(0xff, 0xda)) + 14;
    file.set([[next()], [0xff, 0xd0 + next(8)], [0xff, 0xff, 0]][next(3)], start + next(file.length - start - 5));
    const jpeg = indexJpeg(file, 0);
    const { width, height, data } = rowsOf(jpeg, 1);
    const top = next(height);
    expect(Buffer.compare(data, decodeImage(file).data)).toBe(0);
    expect(
      Buffer.compare(rowsOf(jpeg, 1, top, top + 1).data, data.subarray(4 * width * top, 4 * width * (top + 1))),
    ).toBe(0);
  }
});

test.each([{}, { progressive: true }, { chromaSubsampling: false }, { effort: 5 }])(
  "with %o, bands join to the same file",
  (options) => {
    const source = { ...NOISY, read: (into, top) => into.set(NOISY.data.subarray(300 * top, 300 * top + into.length)) };
    const bands = [
      [0, 16],
      [16, 64],
      [64, 99],
    ].map(([top, bottom]) => encodeJpegBand(source, top, bottom, options));
    expect(startJpeg(NOISY, "srgb", options)(bands)).toEqual(encodeImage(NOISY, "image/jpeg", options));
  },
);

test("effort makes a file smaller with the same pixels", () => {
  const picture = pictureOf(400, 300, (x, y) => [x, y, (x * y) % 997 < 2 ? 255 : 0, 255]);
  const [quick, small] = [3, 10].map((effort) => encodeImage(picture, "image/jpeg", { effort }));
  expect(small.length).toBeLessThan(quick.length);
  expect(Buffer.compare(decodeImage(small).data, decodeImage(quick).data)).toBe(0);
});
