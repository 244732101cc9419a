import { pathToFileURL } from "node:url";
import { describe, expect, it, vi } from "vitest";
import { deregisterAllFonts, FontKey, GlobalFonts, registerFont } from "../../index.ts";
import { altered, contextWith, FLEX, isolateFonts, testFont, widthOf } from "../../text/testing/fonts.ts";

isolateFonts();

const stylesOf = (name) => GlobalFonts.families.find(({ family }) => family === name)?.styles;

describe("registerFont", () => {
  it("takes a path, a URL or bytes, after a context has used the name", () => {
    const ctx = contextWith({ font: "10px Late" });
    for (const source of ["fonts/blocks.woff2", pathToFileURL("fonts/blocks.woff"), testFont("blocks.otf")]) {
      expect(ctx.measureText("A").width).not.toBe(10);
      registerFont(source, { family: "late" });
      expect([ctx.measureText("A").width, widthOf("A", "10px Exact Blocks")]).toEqual([10, 10]);
      deregisterAllFonts();
    }
  });

  it("picks by the styles given, whatever the order, and passes over ones it does not know", () => {
    registerFont("fonts/styles.ttc", { family: "Mixed", weight: "bold", style: "regular", stretch: "normal" });
    registerFont("fonts/blocks.otf", { family: "Mixed", weight: 300 });
    expect([widthOf("A", "bold 10px Mixed"), widthOf("A", "10px Mixed")]).toEqual([4, 10]);
  });

  it("holds a file once however often it is registered", () => {
    for (let i = 0; i < 3; i++) registerFont("fonts/blocks.otf", { family: "Again" });
    expect(stylesOf("Again")).toHaveLength(1);
  });

  it("names the file and the cause, and goes on working", () => {
    expect(() => registerFont("no.ttf")).toThrow(/^Cannot use no.ttf as a font: ENOENT/);
    expect(() => registerFont("fonts")).toThrow("Cannot use fonts as a font: it is not a file");
    expect(() => registerFont("fonts/README.md")).toThrow(/^Cannot use fonts\/README.md as a font: it is not a TTF/);
    expect(() => registerFont(altered(testFont("blocks.otf"), { name: null }))).toThrow(/^Give a family/);
    expect(() => registerFont("fonts/blocks.otf", { family: 1 })).toThrow(TypeError);
    registerFont("fonts/blocks.otf");
    expect(widthOf("A", "10px Exact Blocks")).toBe(10);
  });
});

describe("GlobalFonts", () => {
  it("registers, lists and removes", () => {
    const keys = [
      GlobalFonts.register(testFont("blocks.otf"), "Bytes"),
      GlobalFonts.registerFromPath("fonts/styles.ttc"),
    ];
    expect(keys[0]).toBeInstanceOf(FontKey);
    expect(GlobalFonts.registerFromPath("fonts/styles.ttc")).toBe(keys[1]);
    expect(stylesOf("Exact Styles")).toHaveLength(5);
    expect(stylesOf("Exact Styles")).toContainEqual({ weight: 400, width: "condensed", style: "normal" });
    expect(["Bytes", "Arial", "Other"].map(GlobalFonts.has)).toEqual([true, true, false]);
    expect([GlobalFonts.removeBatch(keys), GlobalFonts.remove(keys[0]), GlobalFonts.has("Bytes")]).toEqual([
      2,
      false,
      false,
    ]);
  });

  it("answers a bad font with null and a warning", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    expect(GlobalFonts.registerFromPath("no.ttf")).toBeNull();
    expect(GlobalFonts.register(testFont("blocks.otf"), "X", { weight: "heavy" })).toBeNull();
    expect(warn.mock.calls.map(([message]) => message)).toEqual([
      expect.stringContaining("no.ttf"),
      '"heavy" is not a valid weight for a font',
    ]);
    expect(() => GlobalFonts.register("fonts/blocks.otf")).toThrow(TypeError);
    warn.mockRestore();
  });

  it("loads a folder", () => {
    expect(GlobalFonts.loadFontsFromDir("fonts")).toBe(8);
    expect(widthOf("A", "bold 10px Exact Styles")).toBe(7);
    expect(GlobalFonts.removeAll()).toBe(8);
  });

  it("gives a family a second name, which goes with it", () => {
    const key = GlobalFonts.registerFromPath("fonts/blocks.otf", "First");
    expect([
      GlobalFonts.setAlias("First", "Second"),
      GlobalFonts.setAlias("Courier", "Code"),
      GlobalFonts.setAlias("No", "X"),
    ]).toEqual([true, true, false]);
    expect([widthOf("A", "10px Second"), widthOf("A", "2048px Code")]).toEqual([10, 1229]);
    GlobalFonts.remove(key);
    expect(GlobalFonts.has("Second")).toBe(false);
  });

  it("describes the axes of a variable font", () => {
    GlobalFonts.registerFromPath(FLEX, "Flex");
    const weight = { tag: 0x77676874, value: 400, min: 100, max: 1000, def: 400, hidden: false };
    expect(GlobalFonts.getVariationAxes("Flex", 400, 5, 0)).toContainEqual(weight);
    expect(["Flex", "Arial", "No"].map((family) => GlobalFonts.hasVariations(family, 400, 5, 0))).toEqual([
      true,
      false,
      false,
    ]);
  });
});
