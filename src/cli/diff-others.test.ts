// `diff` against everything but Chromium and one picture. Each way must tell a faithful scene from a faulty one.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as skia from "@napi-rs/canvas";
import { describe, expect, it } from "vitest";
import { SCENE_FILES } from "../../conformance/all-scenes.mjs";
import { findFirefox } from "../diff/firefox.ts";
import { replay } from "../diff/index.ts";
import { runCommand, temporaryFolder } from "./testing/run.ts";

const resolve = createRequire(import.meta.url).resolve;
const sceneOf = (body, head = "") =>
  `export const width = 64, height = 48; ${head}\nexport default (ctx) => {\n${body}\n};`;

/** Its `stroke` is call 6. */
const chevron = (join) =>
  sceneOf(`ctx.fillRect(2, 2, 6, 6);
    Object.assign(ctx, { lineWidth: 8, lineJoin: ${join} });
    for (const point of [[20, 40], [32, 14], [44, 40]]) ctx.lineTo(...point);
    ctx.stroke();`);

async function diff(...args) {
  const result = await runCommand(["diff", ...args, "--json"]);
  const { scenes, reference } = JSON.parse(result.stdout);
  return { ...result, scenes, reference, verdicts: scenes.map(({ verdict, error }) => error ?? verdict) };
}

/** For scenes that import the package, which is then the built one. */
const runBuilt = (...args) => spawnSync(process.execPath, ["dist/node/cli.cjs", "diff", ...args], { encoding: "utf8" });

describe("diff --renderer", () => {
  /** Skia, but for its round joins and the methods that `faults` replaces. */
  const faulty = (faults = "") => `const skia = require(${JSON.stringify(resolve("@napi-rs/canvas"))});
    exports.createCanvas = (width, height) => {
      const canvas = skia.createCanvas(width, height);
      const ctx = canvas.getContext("2d");
      const { stroke } = ctx;
      ctx.stroke = () => stroke.call(Object.assign(ctx, { lineJoin: ctx.lineJoin.replace("round", "bevel") }));
      Object.assign(ctx, { ${faults} });
      return { width, height, getContext: () => ctx };
    };`;

  it.each([[[]], [["--replay"]]])("finds the first wrong call of a user's module, given %j", async (flags) => {
    const path = temporaryFolder({ "s/a.mjs": chevron('"miter"'), "s/b.mjs": chevron('"round"'), "r.cjs": faulty() });
    const { code, verdicts, scenes, reference } = await diff(path("s"), "--renderer", path("r.cjs"), ...flags);
    expect([code, verdicts, reference]).toEqual([1, ["agrees", "differs"], path("r.cjs")]);
    expect(scenes[1].parting).toMatchObject({ index: 6, call: "stroke()", inferred: false });
  });

  it("makes a verdict of a throw, a lack, a crash and a hang, and goes on", async () => {
    const calls = ["arc(1, 1, 1, 0, 1)", "rect(1, 1, 1, 1)", "fill(new Path2D())", "clip()", "save()", "restore()"];
    const path = temporaryFolder({
      ...Object.fromEntries(calls.map((call, i) => [`s/${i}.mjs`, sceneOf(`ctx.${call};`)])),
      "r.cjs": faulty(`arc() { throw new RangeError("no arcs"); }, rect: undefined, save() { for (;;); },
        clip() { require("node:fs").writeSync(2, "out of clips"); process.kill(process.pid, "SIGKILL"); }`),
    });
    const { code, verdicts } = await diff(path("s"), "--renderer", path("r.cjs"), "--timeout", "4");
    const expected = [
      /no arcs/,
      /rect is not a function/,
      /Path2D is not available/,
      /SIGKILL\nout of clips/,
      /within 4 s/,
      /^agrees$/,
    ];
    expect([code, verdicts]).toEqual([2, expected.map((text) => expect.stringMatching(text))]);
  });

  it.each(["@napi-rs/canvas", "skia-canvas"])("gives %s's scenes its classes, and our fonts", (renderer) => {
    const body = `const source = createCanvas(20, 20);
      source.getContext("2d").fill(new Path2D("M2 2h9v9z"));
      ctx.drawImage(source, 0, 0);
      ctx.fillRect(0, 20, ctx.measureText("default").width, 4);
      for (const [i, font] of ["bold 20px Brand", "20px sans-serif"].entries()) {
        ctx.fillRect(0, 30 + 8 * i, Object.assign(ctx, { font }).measureText("fill").width, 4);
      }`;
    const path = temporaryFolder({
      "a.mjs": sceneOf(body, 'import { createCanvas, Path2D } from "exact-canvas";'),
      "b.cjs": `const { createCanvas } = require("exact-canvas");
        module.exports = { width: 64, height: 48, default(ctx) { ${body} } };`,
    });
    const font = `Brand=${resolve("@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf")}`;
    const { stdout } = runBuilt(path(), "--renderer", renderer, "--font", font);
    expect(stdout).toContain(`Against ${renderer}. Differ: 0. Errors: 0. Agree: 2.`);
  });

  it("runs the suite", () => {
    const path = temporaryFolder({ "r.cjs": faulty() });
    const { stdout } = runBuilt("--suite", "--only=strokes/joins", "--only=arcs/dir", "--renderer", path("r.cjs"));
    expect(stdout).toMatch(/^agrees +arcs\/directions\ndiffers +strokes\/joins\n.*\n.* stroke\(\) at .*suite\.mjs:\d+/);
  });
});

describe("diff --against a folder", () => {
  it("finds each scene's picture, as drawn from what --record wrote", async () => {
    const names = ["a/same", "b/same", "b/faulty", "b/missing"];
    const path = temporaryFolder(Object.fromEntries(names.map((name) => [`s/${name}.mjs`, chevron('"round"')])));
    expect((await runCommand(["diff", path("s"), "--record", path("calls")])).code).toBe(0);
    mkdirSync(path("p/a"), { recursive: true });
    for (const [name, file] of [
      ["a/same", "a/same"],
      ["b/same", "b-same"],
      ["b/faulty", "faulty"],
    ]) {
      const [canvas, calls] = [skia.createCanvas(64, 48), readFileSync(path(`calls/${name}.json`), "utf8")];
      replay(file === "faulty" ? calls.replace("round", "miter") : calls, canvas);
      writeFileSync(path(`p/${file}.png`), canvas.toBuffer("image/png"));
    }
    const { code, verdicts, scenes } = await diff(path("s"), "--against", path("p"));
    expect([code, verdicts]).toEqual([2, ["agrees", "differs", expect.stringMatching(/missing\.png/), "agrees"]]);
    expect(scenes[1].parting).toMatchObject({ index: 6, inferred: true });
  });

  it("has every conformance scene in the suite", () => {
    const { stdout } = runBuilt("--suite", "--against", temporaryFolder()(), "--json");
    const expected = SCENE_FILES.flatMap((file) => /^conformance.scenes.(.*)\.mjs$/.exec(file)?.[1] ?? []);
    const { scenes } = JSON.parse(stdout);
    expect(scenes.map(({ name }) => name)).toEqual(expected.map((name) => name.replaceAll("\\", "/")).sort());
    expect(scenes.filter(({ error }) => !error.startsWith("Cannot read"))).toEqual([]);
    expect(scenes.length).toBeGreaterThan(100);
  });
});

it.skipIf(!findFirefox() && !process.env.REQUIRE_FIREFOX)("diff --browser firefox names the call", async () => {
  const path = temporaryFolder({
    "a.mjs": chevron('"round"'),
    "b.mjs": chevron('/Firefox/.test(globalThis.navigator?.userAgent) ? "bevel" : "round"'),
    "c.mjs": sceneOf('if (globalThis.document) throw new Error("not here");'),
    "d.mjs": sceneOf('ctx.font = "italic 20px serif"; ctx.fillText("Hello", 4, 30);'),
  });
  const { code, verdicts, scenes, reference } = await diff(path(), "--browser", "firefox");
  expect([code, reference]).toEqual([2, "Firefox"]);
  expect(verdicts).toEqual(["agrees", "differs", "The scene failed in Firefox: Error: not here", "agrees"]);
  expect(scenes[1]).toMatchObject({ parting: { index: 6 }, divergence: { there: 'lineJoin = "bevel"' } });
});
