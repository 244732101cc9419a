import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { afterEach, describe, expect, it } from "vitest";
import { configureFonts, createCanvas, deregisterAllFonts } from "../index.ts";
import { setUpFonts } from "./fonts.ts";
import { runCommand, temporaryFolder } from "./testing/run.ts";
import { sceneWith } from "./testing/scenes.ts";

const MONOSPACE = createRequire(import.meta.url).resolve(
  "@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf",
);

const widthIn = (font) => Object.assign(createCanvas().getContext("2d"), { font }).measureText("iiii").width;

describe("--font", () => {
  afterEach(() => {
    deregisterAllFonts();
    configureFonts({ systemFonts: true });
  });

  it("registers a file under a given name, and can turn system fonts off", () => {
    expect(widthIn("20px 'My Brand'")).not.toBe(widthIn("20px monospace"));
    setUpFonts([`My Brand=${MONOSPACE}`], false);
    expect(widthIn("20px 'My Brand'")).toBe(widthIn("20px monospace"));
    expect(configureFonts().systemFonts).toBe(false);
  });

  it("takes a path with an equals sign, and names a file that is no font", () => {
    const at = temporaryFolder({ "w=400.ttf": readFileSync(MONOSPACE), "page.ttf": "<html>" });
    expect(() => setUpFonts([at("w=400.ttf")], true)).not.toThrow();
    expect(() => setUpFonts([at("page.ttf")], true)).toThrow("page.ttf");
  });

  it("reaches the scene in its worker", async () => {
    const check =
      'ctx.font = "20px Brand"; if (ctx.measureText("i").width !== ctx.measureText("W").width) throw "not there";';
    const at = temporaryFolder({ "a.mjs": sceneWith(check) });
    const render = (...flags) => runCommand(["render", at("a.mjs"), "-o", at("a.png"), ...flags]);
    expect(await render("--font", `Brand=${MONOSPACE}`)).toMatchObject({ code: 0 });
    expect(await render()).toMatchObject({ code: 2, stderr: expect.stringContaining("not there") });
    expect(await render("--font", at("none.ttf"))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("none.ttf"),
    });
  });
});
