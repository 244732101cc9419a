// Files that bend their formats, with what Chromium shows for each.
import { afterEach, describe, expect, test, vi } from "vitest";
import { platform } from "../platform/index.ts";
import { littleEndian } from "./bytes.ts";
import { decodeImage } from "./decode.ts";
import { join, storedFile, taggedPng } from "./testing/builders.ts";
import { colorsOf, differenceOf } from "./testing/pictures.ts";

const [CLEAR, BLACK, RED] = [
  [0, 0, 0, 0],
  [0, 0, 0, 255],
  [255, 0, 0, 255],
];

afterEach(() => vi.restoreAllMocks());

test.each([
  ["no frame", "0100 0100 000000 3b", [CLEAR]],
  ["no palette and no data", "0100 0100 00ff00 2c 00000000 01000100 00 02 00 3b", [CLEAR]],
  ["a palette and no data", "0200 0100 800000 ff0000ffffff 2c 00000000 02000100 00 02 00 3b", [CLEAR, CLEAR]],
  ["an end after the code size", "0100 0100 000000 21f9040100000000 2c 00000000 01000100 00 02", [CLEAR]],
  [
    "a transparent pixel of no palette",
    "0100 0100 000000 21f904010a000100 2c 00000000 01000100 00 02 024c0100 3b",
    [CLEAR],
  ],
  ["a plain pixel of no palette", "0100 0100 000000 2c 00000000 01000100 00 02 024c0100 3b", [BLACK]],
])("a GIF with %s", (_, hex, colors) => {
  expect(colorsOf(decodeImage(join("GIF89a", Buffer.from(hex.replaceAll(" ", ""), "hex"))))).toEqual(colors);
});

describe("a JPEG that lacks its last bytes loads with a warning", () => {
  test.each(["sampled-2x2.jpg", "restarts.jpg", "grey.jpg"])("%s is transparent where it is lost", (name) => {
    const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
    const file = storedFile(name);
    const whole = colorsOf(decodeImage(file.subarray(0, -2)));
    expect(warn).not.toHaveBeenCalled();
    const cut = colorsOf(decodeImage(file.subarray(0, -8)));
    expect(cut.slice(0, 45 * 14)).toEqual(whole.slice(0, 45 * 14));
    expect([cut.at(-45), cut.at(-1)]).toEqual([whole.at(-45), CLEAR]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("45×29 pixels is cut short")]]);
  });

  test("a progressive one only loses detail", () => {
    const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
    const file = storedFile("progressive.jpg");
    for (let lost = 3; lost < 90; lost++) {
      // The last bit of a coefficient is worth a few levels at this quality.
      expect(differenceOf(decodeImage(file.subarray(0, -lost)), decodeImage(file)).worst).toBeLessThan(16);
    }
    expect(warn).toHaveBeenCalledTimes(87);
  });
});

describe("an icon", () => {
  const long = (...values) => values.flatMap((value) => littleEndian(value, 4));
  /** Two pixels in a row. */
  const bitmap = (depth, ...rest) => join(long(40, 2, 2), [1, 0, depth, 0], long(0, 0, 0, 0, 0, 0), ...rest);
  const SECOND_MASKED = [0x40, 0, 0, 0];

  function icon(entries, type = 1) {
    let offset = 6 + 16 * entries.length;
    const directory = entries.flatMap(([width, height, depth, bytes]) => {
      offset += bytes.length;
      return [width, height, 0, 0, 1, 0, depth, 0, ...long(bytes.length, offset - bytes.length)];
    });
    return join([0, 0, type, 0, entries.length, 0], directory, ...entries.map((entry) => entry[3]));
  }

  const PALETTED = bitmap(1, [0, 0, 0, 0, 0, 0, 255, 0], [0xc0, 0, 0, 0], SECOND_MASKED);
  const WITH_ALPHA = bitmap(32, [0, 0, 255, 255, 0, 0, 255, 9], SECOND_MASKED);

  test.each([
    ["a palette", PALETTED, CLEAR],
    ["24 bits", bitmap(24, [0, 0, 255, 0, 0, 255, 0, 0], SECOND_MASKED), CLEAR],
    ["alpha, which overrules its mask", WITH_ALPHA, [255, 0, 0, 9]],
    ["an alpha of zero throughout", bitmap(32, [0, 0, 255, 0, 0, 0, 255, 0], SECOND_MASKED), CLEAR],
    ["no mask", bitmap(24, [0, 0, 255, 0, 0, 255, 0, 0]), RED],
  ])("or cursor with %s", (_, bytes, second) => {
    for (const type of [1, 2]) expect(colorsOf(decodeImage(icon([[2, 1, 0, bytes]], type)))).toEqual([RED, second]);
  });

  test("gives its largest picture, and of those the deepest", () => {
    const small = [
      [2, 1, 1, PALETTED],
      [2, 1, 32, WITH_ALPHA],
    ];
    expect(colorsOf(decodeImage(icon(small)))[1]).toEqual([255, 0, 0, 9]);
    expect(decodeImage(icon([...small, [45, 29, 8, taggedPng()]]))).toEqual(decodeImage(taggedPng()));
  });
});
