import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as skia from "@napi-rs/canvas";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { drawn, recorded } from "../diff/testing/drawing.ts";
import { deregisterAllFonts } from "../index.ts";
import { runCommand, temporaryFolder } from "./testing/run.ts";

const SIZE = "export const width = 64, height = 48;";
const sceneOf = (body, head = "") => `${SIZE} ${head}\nexport default async (ctx, data) => {\n${body}\n};`;
const SQUARE = sceneOf("ctx.fillRect(8, 8, 20, 20);");
const FONT = createRequire(import.meta.url).resolve("@expo-google-fonts/cousine/700Bold/Cousine_700Bold.ttf");

async function diff(...args) {
  const result = await runCommand(["diff", ...args, "--json"]);
  return { ...result, ...(result.stdout && JSON.parse(result.stdout)) };
}

/** Three shapes, of which the second is the one to go wrong. Its `stroke` is call 8. */
const shapes =
  ({ x = 20, color = "rgb(200, 40, 40)", join = "miter" } = {}) =>
  (ctx) => {
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, 64, 48);
    ctx.strokeStyle = color;
    ctx.lineJoin = join;
    ctx.lineWidth = 8;
    ctx.moveTo(x - 12, 40);
    ctx.lineTo(x, 14);
    ctx.lineTo(x + 12, 40);
    ctx.stroke();
    ctx.fillStyle = "rgba(0, 0, 255, 0.3)";
    ctx.fillRect(24, 20, 36, 24);
  };

describe("diff --against", () => {
  const folderWith = (changes) =>
    temporaryFolder({
      "drawing.json": JSON.stringify(recorded(shapes(changes)).recording),
      "skia.png": drawn(shapes(), { make: skia.createCanvas }).canvas.toBuffer("image/png"),
    });

  it("agrees with another renderer's picture", async () => {
    const path = folderWith();
    const { code, stdout } = await runCommand(["diff", path("drawing.json"), "--against", path("skia.png")]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^agrees +.*drawing\.json\n.*Differ: 0/)]);
  });

  it.each([{ x: 21 }, { color: "rgb(205, 40, 40)" }, { join: "bevel" }])("finds the call with %o", async (changes) => {
    const path = folderWith(changes);
    const { code, scenes } = await diff(path("drawing.json"), "--against", path("skia.png"));
    expect(code).toBe(1);
    expect(scenes[0].parting).toMatchObject({ index: 8, call: "stroke()", inferred: true });
  });

  it("blames no call for a shape that is missing", async () => {
    const path = folderWith();
    writeFileSync(
      path("a.mjs"),
      sceneOf('ctx.fillStyle = "white"; ctx.fillRect(0, 0, 64, 48); ctx.canvas.width = 64;'),
    );
    expect((await diff(path("a.mjs"), "--against", path("skia.png"))).scenes[0]).toMatchObject({
      parting: null,
      note: expect.stringContaining("missing"),
    });
  });

  it("takes a tolerance from the command, or from a scene that gives its reason", async () => {
    const black = 'ctx.fillStyle = "#050000"; ctx.fillRect(8, 8, 20, 20);';
    const path = temporaryFolder({
      "a.mjs": sceneOf(black),
      "b.mjs": sceneOf(black, 'export const tolerance = { levels: 5, reason: "A test" };'),
      "c.mjs": sceneOf(black, "export const tolerance = 5;"),
      "p.png": drawn((ctx) => ctx.fillRect(8, 8, 20, 20)).canvas.toBuffer("image/png"),
    });
    const codeOf = async (name, ...args) => (await diff(path(name), "--against", path("p.png"), ...args)).code;
    expect([
      await codeOf("a.mjs"),
      await codeOf("a.mjs", "--tolerance", "5"),
      await codeOf("b.mjs"),
      await codeOf("c.mjs"),
    ]).toEqual([1, 0, 0, 2]);
  });

  it("counts another size as a difference, and writes a report of it", async () => {
    const path = temporaryFolder({ "a.mjs": SQUARE, "p.png": skia.createCanvas(9, 9).toBuffer("image/png") });
    const { code, scenes } = await diff(path("a.mjs"), "--against", path("p.png"), "--report", path("new/report.html"));
    expect([code, scenes[0].summary]).toEqual([1, "The sizes differ: 64×48 against 9×9"]);
    expect(readFileSync(path("new/report.html"), "utf8")).toContain("The sizes differ");
  });
});

describe("diff against Chromium", () => {
  it("names the call, its line and what the scene did differently, and saves the evidence", async () => {
    const path = temporaryFolder({
      "planted.mjs": sceneOf(`for (let i = 0; i < 150; i++) {
          ctx.fillStyle = i === 97 && globalThis.document ? "#0a0a0f" : "#0a0a0a";
          ctx.fillRect(4 * (i % 15), 4 * Math.floor(i / 15), 4, 4);
        }`),
    });
    const { code, stdout } = await runCommand(["diff", path("planted.mjs"), "--out", path("out")]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/first part at call 195: fillRect\(28, 24, 4, 4\) at .*planted\.mjs:\d+/);
    expect(stdout).toContain('calls fillStyle = "#0a0a0a" here, but fillStyle = "#0a0a0f" in Chromium');
    const saved = readdirSync(path("out")).sort();
    expect(saved.map((name) => name.replace(/.*planted\./, ""))).toEqual([
      "actual.png",
      "difference.png",
      "expected.png",
      "recording.json",
    ]);
    expect(JSON.parse(readFileSync(path(`out/${saved[3]}`))).calls[195]).toEqual(["fillRect", 28, 24, 4, 4]);
  });

  it("goes through a folder, with all that scenes may load", async () => {
    onTestFinished(deregisterAllFonts);
    const path = temporaryFolder({
      "data.json": '\uFEFF{ "side": 20 }',
      "scenes/helper.mjs": "export const grow = (width) => width + 2;",
      "scenes/settings.json": '{ "left": 9 }',
      "scenes/node_modules/tint/index.js": 'exports.tint = require("./tint.json"); exports.sep = require("path").sep;',
      "scenes/node_modules/tint/tint.json": '"teal"',
      "scenes/imports.mjs": sceneOf(
        `const { left } = JSON.parse(readFileSync(new URL("settings.json", import.meta.url), "utf8"));
        ctx.fillStyle = tint;
        ctx.fillRect(left, 8, (await import("./helper.mjs")).grow(data.side), 20);
        if (!tint) await import("not-installed" + "");
        console.log("from the scene");`,
        'import { readFileSync } from "node:fs"; import { tint } from "tint";',
      ),
      "scenes/files.mjs": sceneOf(`const image = new Image();
        image.src = new URL("p.png", import.meta.url).href;
        await image.decode();
        ctx.drawImage(image, 0, 0);
        ctx.font = "italic 16px Brand";
        ctx.fillText("Brand ≠", 4, 44);`),
      "scenes/p.png": drawn(shapes()).canvas.toBuffer("image/png"),
      "scenes/deep/common.cjs": "module.exports = { width: 9, height: 9, default: (ctx) => ctx.fillRect(1, 1, 5, 5) };",
      "scenes/deep/recording.json": readFileSync(new URL("../diff/testing/version-1.json", import.meta.url)),
    });
    const { code, scenes, stderr } = await diff(
      path("scenes"),
      path("scenes/files.mjs"),
      "--data",
      path("data.json"),
      "--font",
      `Brand=${FONT}`,
    );
    expect(scenes.map(({ name, verdict, error }) => [name, error ?? verdict])).toEqual(
      ["deep/common.cjs", "deep/recording.json", "files.mjs", "imports.mjs"].map((name) => [
        path(`scenes/${name}`),
        "agrees",
      ]),
    );
    expect([code, stderr]).toEqual([0, "from the scene\n"]);
  });

  it("reports each scene that fails, and compares the rest", async () => {
    const path = temporaryFolder({
      "1.mjs": sceneOf('throw new RangeError("out of ink");'),
      "2.mjs": sceneOf("hostname();", 'import { hostname } from "node:os";'),
      "3.mjs": sceneOf("for (;;);"),
      "4.mjs": "export const width = (",
      "5.json": '{ "format": "exact-canvas-recording", "version": 9 }',
      "6.mjs": sceneOf("ctx.fillRect(0, 0, 9, 9); if (globalThis.document) ctx.fillRect(20, 20, 9, 9);"),
      "7.mjs": SQUARE,
    });
    const hung = await diff(path("3.mjs"), "--timeout", "0.05");
    expect([hung.code, hung.stderr]).toEqual([2, expect.stringMatching(/timed out/)]);
    writeFileSync(path("3.mjs"), "");
    const { code, scenes, counts } = await diff(path(), "--report", path("report.html"));
    expect([code, counts]).toEqual([2, { agrees: 1, differs: 1, error: 4 }]);
    expect(scenes.slice(0, 4).map(({ error }) => error)).toEqual(
      [
        /in exact-canvas: RangeError: out of ink/,
        /hostname of node:os is not available in a browser\n.*--replay/,
        /failed to load/,
        /version 9/,
      ].map((message) => expect.stringMatching(message)),
    );
    expect(scenes[4]).toMatchObject({ parting: null, divergence: { here: null, chromium: "fillRect(20, 20, 9, 9)" } });
  });

  it("replays a scene that only runs in Node, in linear light too", async () => {
    const path = temporaryFolder({ "a.mjs": sceneOf('ctx.fillRect(0, 0, Buffer.from("twelve bytes").length, 9.5);') });
    expect((await diff(path("a.mjs"), "--replay", "--gamma-correct")).code).toBe(0);
  });

  it("stops when interrupted", async () => {
    const interruption = new AbortController();
    vi.stubGlobal("interrupt", () => interruption.abort());
    onTestFinished(() => vi.unstubAllGlobals());
    const path = temporaryFolder({ "a.mjs": sceneOf("globalThis.interrupt?.();"), "b.mjs": SQUARE });
    expect(await runCommand(["diff", path()], { signal: interruption.signal })).toMatchObject({
      code: 130,
      stdout: "",
    });
  });
});

describe("diff's arguments", () => {
  it.each([
    [[], "Name a scene"],
    [["gone.mjs"], "gone.mjs does not exist"],
    [["empty"], "has no scenes or recordings"],
    [["a.mjs", "--against", "gone.png"], "Cannot read"],
    [["a.mjs", "--against", "b.mjs"], "b.mjs: Unsupported image type"],
    [["a.mjs", "b.mjs", "--against", "p.png"], "--against takes one scene or recording, not 2"],
    [["a.mjs", "--renderer", "gone"], "is neither a file nor a package"],
    [["a.mjs", "--renderer", "b.mjs"], "exports neither createCanvas"],
    [["a.mjs", "--renderer", "b.mjs", "--against", "p.png"], "cannot be given together"],
    [["a.mjs", "--browser=safari"], "must be chromium or firefox"],
    [["--suite", "--only=nothing-like-it"], "No scene's name contains"],
    [["a.mjs", "--tolerance", "300"], "--tolerance must be"],
    [["a.mjs", "--timeout", "0"], "--timeout must be"],
  ])("are refused when they are %j", async (args, message) => {
    const path = temporaryFolder({
      "a.mjs": SQUARE,
      "b.mjs": SQUARE,
      "empty/a.txt": "",
      "p.png": skia.createCanvas(9, 9).toBuffer("image/png"),
    });
    const { code, stderr } = await diff(
      ...args.map((argument) => (/^[a-z]/.test(argument) ? path(argument) : argument)),
    );
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it("are explained by --help", async () => {
    expect((await runCommand(["diff", "--help"])).stdout).toContain("--against <picture>");
  });
});
