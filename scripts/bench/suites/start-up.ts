import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { FONT_FILE, locate, OURS } from "../libraries.ts";
import { median, medianRatio, runInTurn, runNode, scratchFolder } from "../measure.ts";
import { BY_INK, decodeFile, findStray } from "../pictures.ts";
import { figure, printTable, ratio } from "../report.ts";
import { type Suite, selected } from "../suite.ts";

/** Whether the program registers a font file. If not, the library finds a face of its own or of the system. */
const CASES = { "a registered font": true, "the default sans-serif": false };

const BASELINE = "baseline";

const quote = JSON.stringify;

function programFor(name: string, entry: string, registersFont: boolean, output: string): string {
  const draw = `const ctx = canvas.getContext("2d");
    ctx.fillStyle = "#fff";
    ctx.fillRect(0, 0, 600, 120);
    ctx.fillStyle = "#000";
    ctx.font = "40px ${registersFont ? "Bench" : "Arial, sans-serif"}";
    ctx.fillText("A line of text, 0123456789", 20, 75);`;
  if (name === "canvaskit-wasm") {
    return `require(${quote(entry)})().then((kit) => {
      const canvas = kit.MakeCanvas(600, 120);
      if (${registersFont}) canvas.loadFont(require("node:fs").readFileSync(${quote(FONT_FILE)}), { family: "Bench" });
      ${draw}
      require("node:fs").writeFileSync(${quote(output)}, canvas.toDataURL().split(",")[1], "base64");
    });`;
  }
  if (name === "skia-canvas") {
    return `const library = require(${quote(entry)});
      if (${registersFont}) library.FontLibrary.use("Bench", [${quote(FONT_FILE)}]);
      const canvas = new library.Canvas(600, 120);
      ${draw}
      require("node:fs").writeFileSync(${quote(output)}, canvas.toBufferSync("png"));`;
  }
  const register =
    name === "node-canvas"
      ? `registerFont(${quote(FONT_FILE)}, { family: "Bench" })`
      : `GlobalFonts.registerFromPath(${quote(FONT_FILE)}, "Bench")`;
  return `const library = require(${quote(entry)});
    if (${registersFont}) library.${register};
    const canvas = library.createCanvas(600, 120);
    ${draw}
    require("node:fs").writeFileSync(${quote(output)}, canvas.toBuffer("image/png"));`;
}

/** The main file of another build of this package. */
const entryOf = (folder: string): string => createRequire(resolve(folder, "package.json")).resolve(OURS);

export const startUp: Suite = async (options) => {
  const { rivals, peers, baseline } = options;
  const libraries = [OURS, ...rivals, ...(baseline ? [BASELINE] : [])];
  const entries = libraries.map((name) => (baseline && name === BASELINE ? entryOf(baseline) : locate(name, peers)));
  const folder = scratchFolder();
  const outputs = libraries.map((_, i) => join(folder, `${i}.png`));
  const rows: string[][] = [];
  const notes = ["Median milliseconds from spawning to exit, and in brackets how many times faster exact-canvas is."];
  let isSound = true;
  for (const [title, registersFont] of selected(CASES, options)) {
    const sources = libraries.map((name, i) => programFor(name, entries[i], registersFont, outputs[i]));
    const trials = [...sources, ""].map((source, i) => {
      const file = join(folder, `${i}.cjs`);
      writeFileSync(file, source);
      return () => runNode([file]).ms;
    });
    const times = await runInTurn(trials, options.rounds ?? 15, 1);
    const pictures = await Promise.all(outputs.map((file) => decodeFile(readFileSync(file))));
    const cells = libraries.map((name, i) => {
      // Without a font file each library may choose another face, and one with no fonts draws nothing.
      const tolerance = registersFont ? BY_INK : { ...BY_INK, block: pictures[i].width };
      const stray = findStray(pictures[i], pictures[1] ?? pictures[0], tolerance);
      if (!stray) return `${figure(median(times[i]))}${i > 0 ? ` (${ratio(medianRatio(times[i], times[0]))})` : ""}`;
      notes.push(`With ${title}, ${name} does not count: ${stray}.`);
      isSound &&= name !== OURS;
      return "–";
    });
    if (baseline && medianRatio(times[libraries.indexOf(BASELINE)], times[0]) < 1) {
      notes.push(`With ${title}, ${OURS} starts more slowly than the baseline.`);
      isSound = false;
    }
    rows.push([title, ...cells, figure(median(times[libraries.length]))]);
  }
  printTable("From a new process to a PNG with text", ["With", ...libraries, "An empty program"], rows, notes);
  return isSound;
};
