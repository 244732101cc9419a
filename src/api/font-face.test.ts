import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { FontFace, FontFaceSet, fonts, TextMetrics } from "../index.ts";
import { contextWith, isolateFonts, testFont, widthOf } from "../text/testing/fonts.ts";

isolateFonts();

const blocks = testFont("blocks.otf");

describe("FontFace", () => {
  it("is ready at once from bytes, which it copies", async () => {
    const bytes = Uint8Array.from(blocks);
    const face = new FontFace("Web", bytes.buffer);
    bytes.fill(0);
    expect([face.status, widthOf("A", "10px Web") === 10]).toEqual(["loaded", false]);
    fonts.add(face);
    expect(widthOf("A", "10px Web")).toBe(10);
    expect(await face.loaded).toBe(face);
  });

  it.each([
    ["a path", "url(fonts/blocks.woff2)", 10],
    ["a file URL", `url("${pathToFileURL("fonts/blocks.otf")}") format("opentype")`, 10],
    ["a data URL", `url(data:font/otf;base64,${blocks.toString("base64")})`, 10],
    ["the first source that works", "local(Nothing), url(no.ttf), url('fonts/blocks.woff')", 10],
    ["a face of a collection", `url(${pathToFileURL("fonts/styles.ttc")}#ExactStylesBold)`, 7],
    ["a default font", "local(Courier)", 6],
  ])("loads from %s", async (_, source, width) => {
    const face = new FontFace("Web", source);
    expect(face.status).toBe("unloaded");
    fonts.add(await face.load());
    expect(Math.round(widthOf("A", "10px Web"))).toBe(width);
  });

  it.each([
    ["SyntaxError", /"Web" as a font: it is truncated/, blocks.subarray(0, 99), {}],
    ["SyntaxError", /"fat" is not a valid weight/, blocks, { weight: "fat" }],
    ["SyntaxError", /url\(\) and local\(\)/, "fonts/blocks.otf", {}],
    ["NetworkError", /README.md" as a font: it is not a TTF/, "url(fonts/README.md)", {}],
  ])("fails with a %s that says %s", async (name, message, source, descriptors) => {
    const face = new FontFace("Web", source, descriptors);
    await expect(face.load()).rejects.toMatchObject({ name, message: expect.stringMatching(message) });
    expect(face.status).toBe("error");
  });

  it("reads its descriptors back, and takes changes to them at once", () => {
    const face = new FontFace("Web", blocks, {
      unicodeRange: "u+4?",
      weight: " BOLD ",
      width: "75%",
      featureSettings: '"Ab01"',
    });
    expect(face).toMatchObject({
      unicodeRange: "U+40-4F",
      weight: "bold",
      stretch: "75%",
      featureSettings: '"Ab01"',
      display: "auto",
    });
    fonts.add(face);
    Object.assign(face, { family: "Renamed", sizeAdjust: "200%" });
    expect([face.family, widthOf("A", "10px Renamed")]).toEqual(["Renamed", 20]);
    expect(() => Object.assign(face, { display: "never" })).toThrow(/not a valid display/);
  });
});

describe("fonts", () => {
  it("is a set of faces", () => {
    const face = new FontFace("Web", blocks);
    const seen = [];
    fonts
      .add(face)
      .add(face)
      .forEach((value) => void seen.push(value));
    expect([seen, [...fonts], [...fonts.keys()], [...fonts.values()], [...fonts.entries()][0].slice(1)]).toEqual(
      Array(5).fill([face]),
    );
    expect([fonts.size, fonts.has(face), fonts.delete(face), fonts.delete(face)]).toEqual([1, true, true, false]);
    expect(widthOf("A", "10px Web")).not.toBe(10);
    expect(() => fonts.add({})).toThrow(TypeError);
    expect(() => new FontFaceSet()).toThrow(TypeError);
  });

  it("loads the faces that a font and a text need", async () => {
    const [letters, digits] = ["U+41-5A", "U+30-39"].map(
      (unicodeRange) => new FontFace("Web", "url(fonts/blocks.otf)", { unicodeRange }),
    );
    fonts.add(letters).add(digits);
    expect(fonts.check("9px Web, serif", "A")).toBe(false);
    expect(await fonts.load("9px Web, serif", "A")).toEqual([letters]);
    expect([fonts.check("9px Web", "A"), digits.status]).toEqual([true, "unloaded"]);
    await expect(fonts.load("Web")).rejects.toMatchObject({ name: "SyntaxError" });
  });

  it("starts loading a face when text needs it, and tells when all have settled", async () => {
    const [good, bad] = [new FontFace("Good", "url(fonts/blocks.otf)"), new FontFace("Bad", "url(no.ttf)")];
    const events = [];
    const note = ({ type, fontfaces }) => events.push([type, ...fontfaces.map(({ family }) => family)]);
    fonts.addEventListener("loading", note, { once: true });
    fonts.onloadingdone = fonts.onloadingerror = note;
    fonts.add(good).add(bad);
    expect(widthOf("A", "10px Bad, Good")).not.toBe(10);
    expect(fonts.status).toBe("loading");
    expect(await fonts.ready).toBe(fonts);
    expect([fonts.status, widthOf("A", "10px Bad, Good")]).toEqual(["loaded", 10]);
    expect(events).toEqual([["loading"], ["loadingdone", "Good"], ["loadingerror", "Bad"]]);
  });
});

describe("text styles", () => {
  const VALUES = {
    font: ["10px sans-serif", "bold 12px a"],
    textAlign: ["start", "center"],
    textBaseline: ["alphabetic", "top"],
    direction: ["inherit", "rtl"],
    fontKerning: ["auto", "none"],
    fontStretch: ["normal", "condensed"],
    fontVariantCaps: ["normal", "unicase"],
    textRendering: ["auto", "optimizeSpeed"],
    letterSpacing: ["0px", "1.5em"],
    wordSpacing: ["0px", "-2pt"],
    fontFeatureSettings: ["normal", '"tnum"'],
    fontVariationSettings: ["normal", '"wght" 500'],
  };

  it.each(Object.entries(VALUES))("save and restore %s, and ignore an invalid value", (name, [initial, value]) => {
    const ctx = contextWith();
    ctx.save();
    ctx[name] = value;
    ctx[name] = "1 bogus";
    expect(ctx[name]).toBe(value);
    ctx.restore();
    expect(ctx[name]).toBe(initial);
  });

  it("take the stretch and the capitals from the font", () => {
    const ctx = contextWith({ fontVariantCaps: "unicase", lang: "tr", font: "expanded 9px a" });
    expect(ctx).toMatchObject({ fontStretch: "expanded", fontVariantCaps: "normal", lang: "tr" });
  });

  it("are read after the arguments have been converted", () => {
    const ctx = contextWith();
    const metrics = ctx.measureText({ toString: () => Object.assign(ctx, { font: "2048px Courier" }) && "a" });
    expect(metrics).toBeInstanceOf(TextMetrics);
    expect(metrics.width).toBe(1229);
  });
});
