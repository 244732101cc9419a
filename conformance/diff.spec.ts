// The built command, against Chromium: that it can fail, and what scenes may use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { expect, runDiff, test, writeFiles } from "./harness.ts";

const FONT = createRequire(import.meta.url).resolve("@expo-google-fonts/tinos/700Bold_Italic/Tinos_700Bold_Italic.ttf");

/** `fault` runs only in Node, between a ring and a chevron that is then painted over in part. */
const planted = (fault: string): string => `export const width = 96, height = 64;
export default (ctx) => {
  ctx.arc(24, 32, 16, 0, 7);
  ctx.stroke();
  Object.assign(ctx, { lineWidth: 6, strokeStyle: "rgb(30, 100, 200)" });
  if (typeof document === "undefined") ${fault};
  ctx.stroke(new Path2D("M52 54 68.3 16 86 54"));
  ctx.fillRect(50, 50, 40, 8);
};`;

const FAULTS = {
  "a-shift-of-one-pixel": "ctx.translate(1, 0)",
  "b-shift-of-half-a-pixel": "ctx.translate(0.5, 0)",
  "c-wrong-join": 'ctx.lineJoin = "round"',
  "d-colour-five-levels-off": 'ctx.strokeStyle = "rgb(30, 105, 200)"',
  "e-wrong-width": "ctx.lineWidth = 7",
};

test("each planted fault is caught, and its call named", () => {
  const scenes = Object.entries({ ...FAULTS, "z-no-fault": "" }).map(([name, fault]) => [
    `${name}.mjs`,
    planted(fault),
  ]);
  const folder = writeFiles(Object.fromEntries(scenes));
  const { status, stdout } = runDiff(folder, "--json", "--out", join(folder, "out"));
  const results = JSON.parse(stdout).scenes;
  expect(status).toBe(1);
  expect(results.map(({ verdict }) => verdict)).toEqual([...Object.keys(FAULTS).map(() => "differs"), "agrees"]);
  for (const { name, parting, divergence, files } of results.slice(0, -1)) {
    expect(parting).toMatchObject({ index: 5, call: "stroke(…)", place: `${relative(".", name)}:7`, inferred: false });
    expect(divergence.chromium).toBe("stroke(…)");
    expect(JSON.parse(readFileSync(files.recording, "utf8")).calls[5][0]).toBe("stroke");
  }
});

test("in a recording, the first call that Chromium draws differently is named, though it is painted over", () => {
  const recording = JSON.parse(readFileSync("src/diff/testing/version-1.json", "utf8"));
  // Chromium leaves a hole in a circle that is narrower than its pen.
  const ring = [["beginPath"], ["arc", 30, 30, 3, 0, 7], ["closePath"], ["lineWidth", 28], ["stroke"]];
  const calls = [["fillRect", 0, 0, 9, 9], ...ring, ["reset"], ...recording.calls, ["reset"], ...ring];
  const folder = writeFiles({ "ring.json": JSON.stringify({ ...recording, calls }) });
  const { status, stdout } = runDiff(join(folder, "ring.json"));
  expect([status, stdout]).toEqual([1, expect.stringContaining("first part at call 5: stroke()")]);
});

test("a scene can import the package, load files and register fonts", () => {
  const scene = (body: string): string => `import canvas, { loadImage, registerFont, GlobalFonts } from "exact-canvas";
    import { readFile } from "node:fs/promises";
    import { dirname, join } from "node:path";
    import { fileURLToPath } from "node:url";
    const here = dirname(fileURLToPath(import.meta.url));
    export const width = 128, height = 64;
    export default async (ctx) => { ${body} };`;
  const write = 'ctx.font = "24px Brand, monospace"; ctx.fillText(ctx.font, 4, 40);';
  const folder = writeFiles({
    "brand.ttf": readFileSync(FONT),
    "photo.png": readFileSync("src/diff/testing/version-1.png"),
    "logo.svg":
      '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect x="4" y="4" width="30" height="20" fill="teal"/></svg>',
    "path.mjs": scene('ctx.drawImage(await loadImage(join(here, "photo.png")), 0, 0);'),
    "bytes.mjs": scene('ctx.drawImage(await canvas.loadImage(await readFile(join(here, "logo.svg"))), 8, 8);'),
    "canvas.mjs": scene(`const source = new canvas.Canvas(20, 20);
      source.getContext("2d").fillRect(2, 2, 9, 9);
      ctx.drawImage(await loadImage(source.toBuffer("image/png")), 8, 8);`),
    "register-font.mjs": scene(`registerFont(join(here, "brand.ttf"), { family: "Brand" }); ${write}`),
    "global-fonts.mjs": scene(
      `GlobalFonts.registerFromPath(join(here, "brand.ttf"), "Other"); ${write.replace("Brand", "Other")}`,
    ),
    "font-face.mjs": scene(
      `fonts.add(await new FontFace("Web", \`url(\${new URL("brand.ttf", import.meta.url)})\`).load()); ${write.replace("Brand", "Web")}`,
    ),
  });
  const { status, stdout, stderr } = runDiff(folder);
  expect([status, stdout, stderr]).toEqual([0, expect.stringContaining("Agree: 6"), ""]);
});
