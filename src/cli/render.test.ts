import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { runCommand, temporaryFolder } from "./testing/run.ts";
import { ACTING_SCENE, lastPixel, readPng, sceneWith } from "./testing/scenes.ts";

async function render(source, output, ...flags) {
  const at = temporaryFolder({ "scene.mjs": source });
  const result = await runCommand(["render", at("scene.mjs"), "-o", at(output), ...flags]);
  return { ...result, file: at(output), names: readdirSync(at()) };
}

describe("rendering one image", () => {
  it("draws the scene, at any scale, and prints nothing", async () => {
    const { file, ...result } = await render(ACTING_SCENE, "new/out.png", "--scale", "2.5");
    expect(result).toMatchObject({ code: 0, stdout: "", stderr: "" });
    expect(readPng(file)).toMatchObject({ width: 10, height: 5 });
    expect(lastPixel(file)).toEqual([255, 0, 0, 255]);
  });

  it.each([
    ["out.JPG", [], /^\xff\xd8\xff/],
    ["out.webp", [], /^RIFF....WEBP/s],
    ["out.avif", [], /^....ftypavif/s],
    ["out.gif", [], /^GIF89a/],
    ["out.ppm", [], /^P6/],
    ["out.bin", ["--format", "jpeg"], /^\xff\xd8\xff/],
  ])("writes %s %j in its format", async (name, flags, signature) => {
    expect(readFileSync((await render(ACTING_SCENE, name, ...flags)).file, "latin1")).toMatch(signature);
  });

  it.each(["out.jpg", "out.webp", "out.avif"])("makes %s smaller at a lower quality", async (name) => {
    const scene = sceneWith(
      "for (let i = 0; i < 64; i += 3) { ctx.fillStyle = 'hsl(' + i * 50 + ' 90% 50%)'; ctx.fillRect(i, i % 7, 2, 50); }",
      64,
      64,
    );
    const sizeAt = async (quality) => readFileSync((await render(scene, name, "--quality", quality)).file).length;
    expect(await sizeAt("10")).toBeLessThan(await sizeAt("95"));
  });

  it("writes a palette with --colors, and refuses flags that the format has no use for", async () => {
    const scene = sceneWith(
      "for (let x = 0; x < 64; x++) { ctx.fillStyle = 'rgb(' + 4 * x + ' 0 0)'; ctx.fillRect(x, 0, 1, 9); }",
      64,
      9,
    );
    const fileWith = async (...flags) => readFileSync((await render(scene, "out.png", "--colors", "4", ...flags)).file);
    const [dithered, plain] = [await fileWith(), await fileWith("--no-dither", "--effort", "9")];
    expect([...plain.subarray(24, 26)]).toEqual([2, 3]);
    expect(plain.length).toBeLessThan(dithered.length);
    expect((await render(scene, "out.jpg", "--colors", "4")).stderr).toMatch("for PNG and GIF only");
    expect((await render(scene, "out.png", "--effort", "11")).stderr).toMatch("from 0 to 10");
  });

  it("blends in linear light with --gamma-correct", async () => {
    const scene = sceneWith('for (ctx.fillStyle of ["white", "rgb(0 0 0 / 50%)"]) ctx.fillRect(0, 0, 4, 2);');
    expect(lastPixel((await render(scene, "out.png")).file)[0]).toBe(127);
    expect([187, 188]).toContain(lastPixel((await render(scene, "out.png", "--gamma-correct")).file)[0]);
  });

  it("makes the context that the scene asks for", async () => {
    const scene = `${sceneWith("")}\nexport const contextOptions = { alpha: false };`;
    expect(lastPixel((await render(scene, "out.png")).file)).toEqual([0, 0, 0, 255]);
  });

  it("writes to standard output, unless that is a terminal", async () => {
    const args = ["render", temporaryFolder({ "scene.mjs": ACTING_SCENE })("scene.mjs"), "-o", "-"];
    expect(lastPixel((await runCommand(args)).bytes)).toEqual([255, 0, 0, 255]);
    expect(await runCommand(args, { isTTY: true })).toMatchObject({ code: 2, stdout: "" });
  });

  it.each([
    ["a.mjs", 'import * as library from "exact-canvas"; export const width = 1, height = 1; export default'],
    ["a.cjs", 'const library = require("exact-canvas"); exports.width = exports.height = 1; exports.default ='],
  ])("gives %s this installation, whatever is installed beside it", async (name, start) => {
    const at = temporaryFolder({
      [name]: `${start} (ctx) => ctx.fill(new library.Path2D(new Path2D("M0 0H1V1H0Z")));`,
      "node_modules/exact-canvas/index.js": 'throw new Error("another copy");',
    });
    expect(await runCommand(["render", at(name), "-o", at("out.png")])).toMatchObject({ code: 0, stderr: "" });
    expect(lastPixel(at("out.png"))).toEqual([0, 0, 0, 255]);
  });

  it.each([
    ['throw new RangeError("planted");', [], /failed: RangeError: planted \(.*scene\.mjs:3\)/],
    ["ctx.arc(0, 0, -1, 0, 1);", [], /IndexSizeError: .* \(.*scene\.mjs:3\)/],
    ["ctx.fillText(data.title, 0, 0);", [], /give --data/],
    ["process.exit(0);", [], /ended its worker with exit code 0/],
    ["for (;;);", ["--timeout", "0.5"], /did not end within 0.5 s/],
    ["", ["--scale", "100000"], /65,?535/],
    ["(", [], /failed to load: SyntaxError/],
  ])("fails and writes nothing for the scene: %s %j", async (body, flags, message) => {
    const result = await render(sceneWith(body), "out.png", ...flags);
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(message), names: ["scene.mjs"] });
  });
});

describe("the options of render", () => {
  it.each([
    ["", "Name the scene"],
    ["a.mjs b.mjs -o a.png", "one scene only"],
    ["a.mjs", "Name the output"],
    ["a.mjs -o", "argument missing"],
    ["a.mjs -o a.png --size 2", "Unknown option '--size'"],
    ["a.mjs -o a.tiff", 'the format "tiff"'],
    ["a.mjs -o out/", "no extension"],
    ["a.mjs -o {id}.png", "need --data"],
    ["a.mjs -o - --data rows.jsonl", "cannot be -"],
    ["a.mjs -o {id.png --data rows.jsonl", "stray"],
    ["a.mjs -o a.png --scale 0", "--scale must be"],
    ["a.mjs -o a.png --scale 2x", "--scale must be"],
    ["a.mjs -o a.png --workers 1.5", "--workers must be"],
    ["a.mjs -o a.png --timeout=", "--timeout must be"],
    ["a.mjs -o a.png --quality 80", "JPEG, WebP, AVIF and PDF only"],
    ["a.mjs -o a.jpg --quality 0.8", "from 1 to 100"],
  ])("refuses: %s", async (args, message) => {
    const { code, stderr } = await runCommand(["render", ...args.split(" ").filter(Boolean)]);
    expect(code).toBe(2);
    expect(stderr).toContain(message);
    expect(stderr).toContain("exact-canvas render --help");
  });
});
