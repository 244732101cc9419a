import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, vi } from "vitest";
import { u16 } from "../../../scripts/test-fonts/binary.ts";
import { configureFonts, FontFace, fonts, registerFont } from "../../index.ts";
import { findFontFiles, fontFolders } from "../../node/system-fonts.ts";
import { platform } from "../../platform/index.ts";
import { fileOf } from "../files/sfnt.ts";
import { altered, contextWith, FLEX, isolateFonts, pixelAt, testFont, widthOf } from "../testing/fonts.ts";
import { matchFaces } from "./matching.ts";

isolateFonts();

describe("matching", () => {
  const pick = (property, offered, wanted) => {
    const plain = { weight: [400, 400], stretch: [100, 100], slope: [0, 0] };
    const faces = offered.map((value) => ({ ...plain, [property]: [value, value] }));
    return matchFaces(faces, { weight: 400, stretch: 100, slope: 0, [property]: wanted })[0][property][0];
  };

  it.each([
    ["weight", [300, 500, 600], 400, 500],
    ["weight", [100, 600], 500, 100],
    ["weight", [100, 400], 350, 100],
    ["weight", [500, 900], 550, 900],
    ["stretch", [50, 110], 100, 50],
    ["stretch", [100, 200], 110, 200],
    ["slope", [0, 5, 40], 14, 40],
    ["slope", [0, 40], 5, 40],
    ["slope", [-5, 14], 0, 14],
    ["slope", [-20, 0, 5], -5, -20],
  ])("on %s picks from %j for %i", (property, offered, wanted, expected) => {
    expect(pick(property, offered, wanted)).toBe(expected);
  });

  it("narrows by width before slope, and slope before weight", () => {
    registerFont("fonts/styles.ttc");
    const styles = ["", "200", "bold", "italic bold", "italic bold condensed"];
    expect(styles.map((style) => widthOf("A", `${style} 1000px Exact Styles`))).toEqual([400, 300, 700, 450, 200]);
  });

  it("sets the axes of a variable font from the style, within the ranges declared", () => {
    registerFont(FLEX, { family: "Free" });
    registerFont(FLEX, { family: "Held", weight: "300 500" });
    expect(widthOf("Wm", "900 40px Free")).toBeGreaterThan(widthOf("Wm", "500 40px Free"));
    expect(widthOf("Wm", "condensed 40px Free")).toBeLessThan(widthOf("Wm", "40px Free"));
    expect(widthOf("Wm", "900 40px Held")).toBe(widthOf("Wm", "500 40px Free"));
    expect(widthOf("Wm", "40px Free", { fontVariationSettings: '"wght" 900' })).toBe(widthOf("Wm", "900 40px Free"));
  });
});

describe("default fonts", () => {
  it.each([
    ["Arimo", ["sans-serif", "Arial", "helvetica", "system-ui"], 1593],
    ["Tinos", ["serif", "Times", "Times New Roman", "NoSuchFamily"], 1479],
    ["Cousine", ["monospace", "Courier", "Courier New"], 1229],
  ])("put %s behind %j", (family, names, advance) => {
    for (const name of [family, ...names]) expect(Math.round(widthOf("G", `2048px ${name}`))).toBe(advance);
  });

  it("give way to a registered font, but a web font cannot be a generic family", () => {
    fonts.add(new FontFace("serif", testFont("blocks.otf")));
    registerFont("fonts/blocks.otf", { family: "Arial" });
    registerFont("fonts/blocks.otf", { family: "monospace" });
    const widths = ["Arial", "monospace", '"serif"', "serif"].map((family) =>
      Math.round(widthOf("A", `100px ${family}`)),
    );
    expect(widths).toEqual([100, 100, 100, 72]);
  });
});

describe("what is missing", () => {
  it("is reported at each call", () => {
    const onMissing = vi.fn();
    configureFonts({ onMissing });
    const ctx = contextWith({ font: "10px Nope, Arial, Unreached" });
    ctx.fillText("fine", 0, 0);
    ctx.measureText("字a字 ก้");
    const nope = { kind: "family", family: "Nope" };
    const characters = ["字", "ก้"].map((character) => ({ kind: "character", character }));
    expect(onMissing.mock.calls.flat()).toEqual([nope, nope, ...characters]);
  });

  it("can be supplied by the listener", () => {
    configureFonts({ onMissing: ({ family }) => registerFont("fonts/blocks.otf", { family }) });
    widthOf("A", "10px Late");
    expect(widthOf("A", "10px Late")).toBe(10);
  });

  it.each([{ system: false }, { systemFonts: 0 }, { onMissing: "warn" }])("refuses the setting %j", (changes) => {
    expect(() => configureFonts(changes)).toThrow(TypeError);
  });
});

describe("system fonts", () => {
  const folder = mkdtempSync(join(tmpdir(), "fonts-"));
  cpSync("fonts", join(folder, "nested"), { recursive: true });
  writeFileSync(join(folder, "broken.ttf"), "not a font");
  symlinkSync(folder, join(folder, "loop"), "junction");
  afterAll(() => rmSync(folder, { recursive: true }));

  it("are scanned once, only when something is missing and they are on", async () => {
    const scan = vi.spyOn(platform, "systemFontFiles").mockImplementation(() => findFontFiles([folder, "/no/such"]));
    expect(widthOf("A", "10px Exact Blocks")).not.toBe(10);
    configureFonts({ systemFonts: true });
    widthOf("Aא", "10px Arial, Exact Blocks");
    expect(scan).not.toHaveBeenCalled();

    expect(widthOf("A", "10px Exact Blocks")).toBe(10);
    expect(widthOf("𐤀", "10px Arial")).toBe(6);
    const ctx = contextWith({ font: "100px Arial" });
    ctx.fillText("😀", 0, 80);
    expect(pixelAt(ctx, 75, 50)).toEqual([0, 160, 0, 255]);
    fonts.add(await new FontFace("Local", 'local("Exact Styles Bold")').load());
    expect(widthOf("A", "10px Local")).toBe(7);
    expect(scan).toHaveBeenCalledOnce();

    configureFonts({ systemFonts: false });
    expect(widthOf("𐤀", "10px Arial")).not.toBe(6);
    scan.mockRestore();
  });

  it.each([
    ["inherit", "en-US", "JP"],
    ["en", "ko-KR", "KR"],
    ["inherit", "zh-CN", "SC"],
    ["zh-TW", "ja-JP", "TC"],
    ["zh-Hant-HK", "en-US", "HK"],
    ["zh-Hans-HK", "en-US", "SC"],
  ])("give text in %s, under the locale %s, the forms of %s", (lang, locale, region) => {
    const name = (family) => [...u16(0, 1, 18, 3, 1, 0x409, 1, 2 * family.length, 0), ...u16(...Buffer.from(family))];
    const files = ["HK", "JP", "KR", "SC", "TC"].map((own) =>
      fileOf(own, altered(testFont("blocks.otf"), { name: name(`Noto Sans CJK ${own}`) })),
    );
    vi.resetModules();
    return Promise.all([import("../../platform/index.ts"), import("../layout/face-list.ts")]).then(([host, list]) => {
      host.installPlatform({ ...platform, systemFontFiles: () => files, systemLanguage: () => locale });
      const faces = new list.FaceList([], { weight: 400, stretch: 100, slope: 0 }, lang);
      const families = Array.from(faces.candidates("plain"), ({ face }) => face.family);
      expect(families.find((family) => family.includes("CJK"))).toBe(`Noto Sans CJK ${region}`);
    });
  });

  it("that have gone since the scan read as empty", () => {
    const [broken] = findFontFiles([folder]);
    rmSync(broken.name);
    expect([...broken.read(0, 2)]).toEqual([0, 0]);
  });

  it("are looked for where each system keeps them", () => {
    const environment = { HOME: "/home", WINDIR: "W", LOCALAPPDATA: "L" };
    expect(fontFolders("linux", environment)).toEqual(
      expect.arrayContaining(["/usr/share/fonts", "/home/.fonts"].map((path) => join(path))),
    );
    expect(fontFolders("darwin", environment)).toContain("/System/Library/Fonts");
    expect(fontFolders("win32", environment)).toEqual([join("W", "Fonts"), join("L", "Microsoft/Windows/Fonts")]);
  });
});
