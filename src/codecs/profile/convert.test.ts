import { Lab_to_XYZ_D50, XYZ_D50_to_sRGB } from "@csstools/color-helpers";
import { expect, test } from "vitest";
import { decodeImage } from "../decode.ts";
import { iccChunk, pngChunk, pngOfPicture, storedFile, withJpegProfile, words } from "../testing/builders.ts";
import { differenceOf, noise, pictureOf } from "../testing/pictures.ts";
import * as profiles from "../testing/profiles.ts";
import { conversionFor } from "./convert.ts";
import { readIcc } from "./read-icc.ts";

function decoded(color, chunk, target = "srgb") {
  const image = decodeImage(
    pngOfPicture(
      pictureOf(1, 1, () => [...color, 77]),
      chunk,
    ),
    target,
  );
  expect(image.data[3]).toBe(77);
  return [image.colorSpace, ...image.data.subarray(0, 3)];
}

const gamma = (value) => pngChunk("gAMA", words(value));
const withCurve = (curve) => iccChunk(profiles.matrixProfile(profiles.SRGB_COLORANTS, curve));

test.each([
  ["gAMA", gamma(100_000)],
  ["cICP", pngChunk("cICP", [1, 8, 0, 1])],
  ["a gamma curve", withCurve(profiles.gammaCurve(1))],
  ["a sampled curve", withCurve(profiles.sampledCurve(0, 0.5, 1))],
  ["a parametric curve", withCurve(profiles.parametricCurve(1, 1, 1, 0))],
])("linear light by %s is encoded as sRGB", (_, chunk) => {
  expect(decoded([0, 128, 255], chunk)).toEqual(["srgb", 0, 188, 255]);
});

test.each([
  ["a gamma near 2.2", gamma(45_000)],
  ["a gamma of zero", gamma(0)],
  ["an sRGB profile", withCurve(profiles.SRGB_CURVE)],
  ["unknown code points", pngChunk("cICP", [2, 2, 0, 1])],
  ["a profile cut short", iccChunk(profiles.ADOBE_RGB.subarray(0, 220))],
  ["a profile for other pixels", iccChunk(profiles.cmykProfile(1))],
])("%s changes nothing", (_, chunk) => {
  expect(decoded([3, 128, 250], chunk)).toEqual(["srgb", 3, 128, 250]);
});

test("Display P3 keeps its numbers and its name", () => {
  expect(decoded([255, 0, 9], iccChunk(profiles.DISPLAY_P3))).toEqual(["display-p3", 255, 0, 9]);
});

test("Adobe RGB goes straight to either gamut", () => {
  const chunk = iccChunk(profiles.ADOBE_RGB);
  // sRGB's green, and its red, which has the same chromaticity.
  expect(decoded([144, 255, 60], chunk).slice(2, 3)).toEqual([255]);
  expect(decoded([219, 0, 0], chunk)).toEqual(["srgb", 255, 0, 0]);
  expect(decoded([219, 0, 0], chunk, "display-p3")).toEqual(["display-p3", 234, 51, 35]);
});

test("a table profile agrees with the matrix that it spells out", () => {
  const [byTable, byMatrix] = [profiles.ADOBE_RGB_AS_TABLE, profiles.ADOBE_RGB].map((icc) =>
    decodeImage(pngOfPicture(noise(40, 40), iccChunk(icc))),
  );
  expect(differenceOf(byTable, byMatrix).worst).toBeLessThanOrEqual(1);
});

test.each([1, 2])("an ink profile of %i-byte numbers is looked up", (size) => {
  const paperAndInks = pictureOf(2, 1, (x) => (x ? [0, 255, 255, 255] : [255, 255, 255, 255]));
  conversionFor(readIcc(profiles.cmykProfile(size), "cmyk"), "srgb").apply(paperAndInks.data);
  const cyan = XYZ_D50_to_sRGB(Lab_to_XYZ_D50([65, -30, -40])).map((channel) => 255 * Math.max(channel, 0));
  const expected = pictureOf(2, 1, (x) => (x ? [...cyan.map(Math.round), 255] : [255, 255, 255, 255]));
  // One byte holds the lightness to within 0.2, which is half a level.
  expect(differenceOf(paperAndInks, expected).worst).toBeLessThanOrEqual(1);
});

test("a grey profile applies to a grey JPEG", () => {
  const file = storedFile("grey.jpg");
  const [plain, linear] = [file, withJpegProfile(file, profiles.LINEAR_GREY)].map(
    (bytes) => decodeImage(bytes).data[0],
  );
  expect(linear).toBe(Math.round(255 * (1.055 * (plain / 255) ** (1 / 2.4) - 0.055)));
});
