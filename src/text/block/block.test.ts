import { describe, expect, test } from "vitest";
import { record, replay } from "../../diff/index.ts";
import { configureFonts, OffscreenCanvas, Path2D } from "../../index.ts";
import { MAX_TEXT_LENGTH } from "../limits.ts";
import { contextWith, inkBoxOf, inkOf, isolateFonts, pixelAt, pixelsOf } from "../testing/fonts.ts";

isolateFonts();

/** Each character of this font is 12 pixels wide. */
const wrapping = (state = {}) => contextWith({ font: "20px/30px monospace", textWrap: true, ...state });
const linesOf = (text, width, state = {}) =>
  wrapping(state)
    .measureText(text, width)
    .lines.map(({ startIndex, endIndex }) => text.slice(startIndex, endIndex));

function drawn(ctx, draw) {
  draw(ctx);
  return Buffer.from(pixelsOf(ctx));
}
const worstDifference = (a, b) => a.reduce((worst, level, i) => Math.max(worst, Math.abs(level - b[i])), 0);

describe("textWrap", () => {
  test("breaks at the width, at every kind of line feed, and inside a word that is too long", () => {
    expect(linesOf("one two   three", 90)).toEqual(["one two", "three"]);
    expect(linesOf("a\r\nb\n\n c \u2028d\n", undefined)).toEqual(["a", "b", "", " c", "d", ""]);
    expect(linesOf("a abcdefgh i", 62)).toEqual(["a", "abcde", "fgh i"]);
    expect(linesOf("e\u0301👩‍💻🇧🇷 b", 0)).toEqual(["e\u0301", "👩‍💻", "🇧🇷", "b"]);
    expect(linesOf("", 50)).toEqual([]);
  });

  test.each(["left", "center", "right"])("draws each line as fillText and strokeText do, aligned %s", (textAlign) => {
    for (const method of ["fillText", "strokeText"]) {
      const state = { font: "20px/30px serif", textAlign, textBaseline: "top" };
      const byLine = drawn(contextWith(state), (ctx) => {
        for (const [i, line] of ["A Very Tall", "order", "here"].entries()) ctx[method](line, 100, 5 + 30 * i);
      });
      expect(drawn(wrapping(state), (ctx) => ctx[method]("A Very Tall order\nhere", 100, 5, 99))).toEqual(byLine);
    }
  });

  test("takes the line height from the font, which reads back only while it wraps", () => {
    const heightIn = (font) => wrapping({ font }).measureText("a\nb").lines[1].baseline;
    const fonts = ["20px/1.5", "20px/200%", "20px/1.25em", "20px/12pt", "20px/0", "20px/normal", "20px"];
    expect(fonts.map((size) => heightIn(`${size} Arimo`))).toEqual([30, 40, 25, 16, 0, 23, 23]);
    const ctx = wrapping({ font: "bold 20px/2 serif" });
    expect([ctx.font, Object.assign(ctx, { textWrap: false }).font]).toEqual([
      "bold 20px/40px serif",
      "bold 20px serif",
    ]);
  });

  test("measures the boxes that it draws", () => {
    const ctx = wrapping({ textAlign: "center", textBaseline: "middle" });
    const metrics = ctx.measureText("Wide one\nHg", 500);
    const { x, y, width, height, baseline, alphabeticBaseline } = metrics.lines[1];
    expect([metrics.width, baseline, alphabeticBaseline]).toEqual([
      8 * 1229 * (20 / 2048),
      30,
      30 - metrics.alphabeticBaseline,
    ]);
    expect(metrics.actualBoundingBoxDescent).toBeCloseTo(y + height);
    ctx.fillText("\nHg", 100, 20);
    // The baseline is snapped to a pixel, and the box is in whole pixels.
    const expected = [100 + x, 20 + y, 100 + x + width, 20 + y + height];
    expect(worstDifference(inkBoxOf(ctx), expected)).toBeLessThan(1.5);
  });

  test("never makes a line wider than the width, whatever a page's kerning would save", () => {
    const ctx = wrapping({ font: "20px serif" });
    for (let width = 60; width < 200; width += 0.5) {
      expect(ctx.measureText("A A Y A T A Y A A T Y A A Y A", width).width).toBeLessThanOrEqual(width);
    }
  });

  test("shows a soft hyphen only where it breaks", () => {
    const expected = drawn(wrapping(), (ctx) => ctx.fillText("abcd-\nef", 0, 20));
    expect(drawn(wrapping(), (ctx) => ctx.fillText("ab\xadcd\xadef", 0, 20, 62))).toEqual(expected);
  });

  test("settles directions for the paragraph, and not for each line", () => {
    // The comma lies between two Hebrew words, so it goes on their left, as a right-to-left mark would put it.
    const expected = drawn(wrapping(), (ctx) => ctx.fillText("אבג,\u200f\nדהו", 0, 20));
    expect(drawn(wrapping(), (ctx) => ctx.fillText("אבג, דהו", 0, 20, 62))).toEqual(expected);
  });

  test("composites its lines as one figure", () => {
    const ctx = wrapping({ globalCompositeOperation: "copy" });
    ctx.fillText("H\nH", 0, 20);
    expect(inkBoxOf(ctx)[3] - inkBoxOf(ctx)[1]).toBeGreaterThan(40);
    const shaded = wrapping({ font: "40px/40px monospace", shadowColor: "red", shadowOffsetY: -40 });
    shaded.fillText("█\n█", 0, 35);
    expect(pixelAt(shaded, 10, 15)).toEqual([0, 0, 0, 255]);
    const cast = wrapping({ shadowColor: "red", shadowOffsetX: 1000 });
    cast.fillText("H\nH", -1000, 20);
    expect(inkOf(cast)).toBeCloseTo(inkOf(ctx), 0);
  });

  test("is part of the state, and changes nothing while it is off", () => {
    const ctx = contextWith({ font: "20px/30px monospace", lineClamp: 1 });
    ctx.save();
    Object.assign(ctx, { textWrap: true, lineClamp: 2.5, textDecoration: "underline" });
    for (const invalid of [-1, NaN]) ctx.lineClamp = invalid;
    expect(ctx.lineClamp).toBe(2);
    ctx.restore();
    expect([ctx.textWrap, ctx.lineClamp, ctx.textDecoration]).toEqual([false, 1, "none"]);
    expect(ctx.measureText("a\nb c ", 20).width).toBe(ctx.measureText("a b c ").width);
    expect(ctx.measureText("a\nb c ", 20).lines).toMatchObject([{ startIndex: 0, endIndex: 6, baseline: 0 }]);
  });

  test("is recorded and replayed", () => {
    const ctx = wrapping({ textDecoration: "underline" });
    const recorder = record(ctx);
    ctx.lineClamp = 2;
    const original = drawn(ctx, () => ctx.fillText("one two three", 0, 20, 62));
    expect(drawn(contextWith(), (copy) => replay(recorder.stop(), copy))).toEqual(original);
  });

  test("reports missing characters on any line", () => {
    const missing = [];
    configureFonts({ onMissing: (what) => missing.push(what.character) });
    wrapping().fillText("a\n字", 0, 0);
    expect(missing).toEqual(["字"]);
  });

  test.each(["a", "a ", "\n", "\u200bW", "กา", "a\u0301\u0301"])("gets through the longest text of %j", (unit) => {
    const text = unit.repeat(MAX_TEXT_LENGTH / unit.length);
    const lines = linesOf(text, 300);
    expect(lines.join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    expect(lines.length).toBeGreaterThan(1000);
    expect(() => linesOf(`${text}abcd`, 300)).toThrow(/past the limit/);
  });
});

describe("lineClamp", () => {
  test.each([
    ["one two three four", "one two\nthree…"],
    ["one two abcdefg four", "one two\nabcdef…"],
    ["one two abcde f four", "one two\nabcde…"],
    ["one\ntwo\nthree", "one\ntwo…"],
    ["one\ntwo\n \n", "one\ntwo"],
    ["one two three", "one two\nthree"],
  ])("shows %j as %j", (text, shown) => {
    const expected = drawn(wrapping(), (ctx) => ctx.fillText(shown, 0, 20));
    expect(drawn(wrapping({ lineClamp: 2 }), (ctx) => ctx.fillText(text, 0, 20, 86))).toEqual(expected);
  });

  test("gives the indices of what is left, and ends right-to-left text on the left", () => {
    expect(linesOf("one two abcdefg four", 86, { lineClamp: 2 })).toEqual(["one two", "abcdef"]);
    const expected = drawn(wrapping({ direction: "rtl" }), (ctx) => ctx.fillText("אבג…", 100, 20));
    expect(drawn(wrapping({ direction: "rtl", lineClamp: 1 }), (ctx) => ctx.fillText("אבג דהו", 100, 20, 62))).toEqual(
      expected,
    );
  });
});

describe("textDecoration", () => {
  const decorated = (textDecoration, state = {}) => {
    const ctx = contextWith({ font: "40px monospace", textDecoration, ...state });
    ctx.fillText("     ", 10, 50);
    return ctx;
  };

  test("takes what CSS takes", () => {
    const readBack = (value) =>
      Object.assign(contextWith({ textDecoration: "overline" }), { textDecoration: value }).textDecoration;
    const valid = [
      "none",
      "underline line-through",
      "#0f08 dotted 10% underline",
      "underline color-mix(in srgb, #f00, blue) from-font",
    ];
    expect(valid.map(readBack)).toEqual(valid);
    for (const value of ["", "underline none", "wavy dotted", "red blue", "underline -1px", "underlined", "'red'"]) {
      expect(readBack(value), value).toBe("overline");
    }
  });

  test("puts each line at its height, on whole pixels, as long as the text", () => {
    const [under, through, over] = ["underline", "line-through", "overline"].map((line) =>
      inkBoxOf(decorated(`${line} 3px`)),
    );
    for (const [left, top, right, bottom] of [under, through, over])
      expect([left, right, bottom - top]).toEqual([10, 131, 3]);
    expect(under[1]).toBeGreaterThan(50);
    expect(through[1]).toBeCloseTo(39, -0.7);
    expect(over[3]).toBe(50 - contextWith({ font: "40px monospace" }).measureText("").fontBoundingBoxAscent);
  });

  test("has the styles of CSS", () => {
    const shares = { solid: 1, double: 2, wavy: 1, dashed: 0.6, dotted: Math.PI / 8 };
    for (const [style, share] of Object.entries(shares)) {
      expect(inkOf(decorated(`underline 2px ${style}`)) / 240, style).toBeCloseTo(share, 1);
    }
    expect(inkOf(decorated("underline dotted 1e-9px", { textDrawingMode: "path" }))).toBe(0);
  });

  test("has its own colour or the text's, and only line-through covers the glyphs", () => {
    const colorOf = (ctx) => pixelAt(ctx, 20, inkBoxOf(ctx)[1]);
    expect(colorOf(decorated("underline", { fillStyle: "blue" }))).toEqual([0, 0, 255, 255]);
    expect(colorOf(decorated("underline #f00", { fillStyle: "blue" }))).toEqual([255, 0, 0, 255]);
    const ctx = contextWith({ font: "40px monospace", textDecoration: "line-through red 4px", globalAlpha: 0.5 });
    ctx.fillText("█", 10, 50);
    expect(pixelAt(ctx, 20, 40)).toEqual([255, 0, 0, 128]);
  });
});

describe("outlineText", () => {
  test.each([
    [{ textAlign: "center", textBaseline: "middle", letterSpacing: "2px" }, undefined],
    [{ textAlign: "right" }, 60],
    [{ textWrap: true, lineClamp: 2, direction: "rtl" }, 90],
  ])("fills as fillText draws with %j", (state, width) => {
    const make = () => {
      const ctx = contextWith({ font: "italic bold 24px serif", textDrawingMode: "path", ...state });
      ctx.translate(100, 40);
      return ctx;
    };
    const text = "Office אבג jiffy waffles";
    const expected = drawn(make(), (ctx) => ctx.fillText(text, 0, 0, width));
    expect(
      worstDifference(
        drawn(make(), (ctx) => ctx.fill(ctx.outlineText(text, width))),
        expected,
      ),
    ).toBeLessThanOrEqual(1);
    expect(Math.max(...expected.subarray(0, 32_000))).toBe(255);
  });

  test("gives a path of its own, which has the path operations", () => {
    const ctx = new OffscreenCanvas(1, 1).getContext("2d");
    const { length } = ctx.outlineText("o");
    expect(ctx.outlineText("o")).toBeInstanceOf(Path2D);
    expect(ctx.outlineText("o").stroke({ width: 0.1 }).length).toBeGreaterThan(1.9 * length);
    expect([ctx.outlineText("o").length, ctx.outlineText(" ").length]).toEqual([length, 0]);
  });
});
