import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { u16, u32 } from "../../../scripts/test-fonts/binary.ts";
import { registerFont } from "../../index.ts";
import { ARIMO, altered, contextWith, inkOf, isolateFonts, pixelsOf, tableOf, testFont } from "../testing/fonts.ts";
import { openTypefaces } from "./typeface.ts";

isolateFonts();

const arimo = readFileSync(ARIMO);
const W = openTypefaces("Arimo", arimo)[0].characters.glyphOf("W".codePointAt(0));
/** Maps one code to Arimo's W. */
const cmapOf = (platform, encoding, code) => [
  ...u16(0, 1, platform, encoding),
  ...u32(12),
  ...u16(6, 12, 0, code, 1, W),
];

function drawn(font, family, text) {
  registerFont(font, { family });
  const ctx = contextWith({ font: `60px ${family}` });
  ctx.fillText(text, 10, 70);
  return ctx;
}

it.each([
  ["a symbol font by its plain code", cmapOf(3, 0, 0xf069), "i"],
  ["a symbol font by its private code", cmapOf(3, 0, 0xf069), "\uf069"],
  ["a symbol font above ASCII", cmapOf(3, 0, 0xf0fc), "ü"],
  ["a Mac Roman font in ASCII", cmapOf(1, 0, 0x69), "i"],
  ["a Mac Roman font above it", cmapOf(1, 0, 0xfe), "˛"],
])("draws from %s", (_, cmap, text) => {
  expect(pixelsOf(drawn(altered(arimo, { cmap }), "Legacy", text))).toEqual(pixelsOf(drawn(arimo, "Plain", "W")));
});

it.each([22, 26, 30])("draws a COLR 1 font whose header has %d bytes", (size) => {
  const font = testFont("colr1.otf");
  const table = tableOf(font, "COLR");
  const COLR = [...table.slice(0, 14), ...u32(size), ...table.slice(18, size), ...table.slice(34)];
  const early = drawn(altered(font, { COLR }), "Early", "😀");
  expect(inkOf(early)).toBeCloseTo(3600, 0);
  expect(pixelsOf(early)).toEqual(pixelsOf(drawn(font, "Full", "😀")));
});
