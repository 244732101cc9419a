import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseColor } from "./color.ts";
import { parseAnyColor } from "./color-functions.ts";
import { scanColor } from "./color-scanner.ts";

describe("parseColor", () => {
  test.each([
    ["#FA0", "#ffaa00"],
    ["#fa08", "rgba(255, 170, 0, 0.533)"],
    ["#01020381", "rgba(1, 2, 3, 0.506)"],
    [" RebeccaPurple\n", "#663399"],
    ["transparent", "rgba(0, 0, 0, 0)"],
    ["currentColor", "#000000"],
    ["Highlight", "rgba(0, 65, 198, 0.8)"],
    ["rgba(1,2,3,0.45)", "rgba(1, 2, 3, 0.45)"],
    ["rgba(1,2,3,0.999)", "#010203"],
    ["rgba(1,2,3,1e-7)", "rgba(1, 2, 3, 0)"],
    ["rgb(1.5,2.5,3.49)", "#020303"],
    ["rgb(10%,50%,30%)", "#1a804d"],
    ["rgb(10% 5 3)", "#1a0503"],
    ["RGB(-5 300 3 / 50%)", "rgba(0, 255, 3, 0.5)"],
    ["rgb(none 5 3 / none)", "rgba(0, 5, 3, 0)"],
    ["rgb(1,2,3", "#010203"],
    ["rgb(calc(infinity) calc(NaN) 5)", "#ff0005"],
    ["hsla(10,50%,50%,0.123456)", "rgba(191, 85, 64, 0.12)"],
    ["hsl(-240,150%,50%)", "#00ff00"],
    ["hsl(0.5turn 50 50)", "#40bfbf"],
    ["hwb(120 10% 20% / .5)", "rgba(26, 204, 26, 0.5)"],
    ["lab(50% 20.123456789 none / 0.5)", "lab(50 20.1235 none / 0.5)"],
    ["oklch(50% 0.2 1rad)", "oklch(0.5 0.2 57.2958)"],
    ["color(xyz 1 0 50%)", "color(xyz-d65 1 0 0.5)"],
    ["color(srgb 1.5 -1 1e-7)", "color(srgb 1.5 -1 1.00000e-7)"],
    ["color-mix(in hsl, red, blue)", "color(srgb 1 0 1)"],
    ["color-mix(in srgb, currentcolor, Canvas)", "color(srgb 0.5 0.5 0.5)"],
    ["hsl(from red calc(h + 20) s l)", "color(srgb 1 0.333333 0)"],
  ])("reads %j as %s", (text, serialized) => {
    expect(`${parseColor(text)}`).toBe(serialized);
  });

  test.each([
    ...["", "#12", "#12345", "#ggg", "#12:", "constructor", "blac\u212a", "\u00a0red", "red blue", "var(--a)"],
    ...["rgb()", "rgb(1,2)", "rgb(1,2,3.)", "rgb(1,2 3)", "rgb(1 2 3 4)", "rgb(1,2,3,4,5)", "rgb(10%,5,3)"],
    ...["rgb(1,2,3))", "rgb(1,2,3);", "rgba(0,0,0,NaN)", "rgb(1 2 3 / var(--a))", "hsl(120,50,50)", "rgb(1 2 [3)"],
  ])("rejects %j, every time", (text) => {
    expect([parseColor(text), parseColor(text)]).toEqual([null, null]);
  });

  test("keeps a wide-gamut colour outside sRGB", () => {
    const { red, green, blue } = parseColor("color(display-p3 1 0 0)");
    expect([red, green, blue].map((channel) => channel.toFixed(3))).toEqual(["1.093", "-0.227", "-0.150"]);
  });

  test("gives finite channels for absurd ones", () => {
    const { red, green, blue } = parseColor("lab(50 1e999 -1e999)");
    expect([red, green, blue].every(Number.isFinite)).toBe(true);
  });

  test("treats a value past the limits as invalid", () => {
    const nested = (depth) => `rgb(${"calc(".repeat(depth)}1${")".repeat(depth)} 2 3)`;
    expect(`${parseColor(nested(31))}`).toBe("#010203");
    expect(parseColor(nested(32))).toBeNull();
    expect(parseColor(`${" ".repeat(10_000)}red`)).toBeNull();
  });

  test("serialises every alpha so that it parses back", () => {
    for (let byte = 0; byte < 256; byte++) {
      const color = parseColor(`rgba(0,0,0,${byte / 255})`);
      expect(parseColor(`${color}`).alpha).toBe(byte / 255);
    }
  });
});

test("the scanner agrees with the full grammar on whatever it accepts", () => {
  const number = fc.oneof(fc.integer({ min: -20, max: 400 }), fc.double({ min: 0, max: 1, noNaN: true }));
  const part = fc.tuple(
    fc.oneof({ weight: 20, arbitrary: number }, fc.constantFrom("", ".", "-", "1.", ".5", "1e", "1e-", "--1")),
    fc.constantFrom("", "", "%"),
  );
  const separators = fc.oneof(
    fc.constantFrom([",", ", ", " , "], [" ", "  ", "/"]),
    fc.array(fc.constantFrom(",", " ", "/", ""), { minLength: 3, maxLength: 3 }),
  );
  const parts = fc.array(part, { minLength: 3, maxLength: 4 });
  let accepted = 0;
  const agrees = (name, values, between) => {
    const text = `${name}(${values.map((value, i) => (between[i - 1] ?? "") + value.join("")).join("")})`;
    const scanned = scanColor(text);
    if (!scanned) return;
    accepted++;
    expect(`${scanned}`, text).toBe(`${parseAnyColor(text)}`);
  };
  fc.assert(fc.property(fc.constantFrom("rgb", "rgba", "hsl", "hsla"), parts, separators, agrees), {
    seed: 1,
    numRuns: 10_000,
  });
  expect(accepted).toBeGreaterThan(500);
});
