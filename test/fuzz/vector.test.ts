import { expect, it } from "vitest";
import { seededRandom } from "../../scripts/bench/random.ts";
import * as lib from "../../src/index.ts";
import { context, runs } from "../../src/render/testing/drawing.ts";
import { randomProgram } from "./random-calls.ts";

const SETTINGS = [{}, {}, {}, { gammaCorrect: true }, { alpha: false }];
/** What a slip in arithmetic leaves in a file. PDF has no exponents either. */
const NOT_A_NUMBER = /NaN|Infinity|undefined/;
const EXPONENT = /[ []-?[\d.]+e[+-]\d/;

function faultOf(seed: number): string | undefined {
  const random = seededRandom(seed * 7919 + 13);
  const c = lib.createCanvas(21, 18, "vector").getContext("2d", SETTINGS[seed % SETTINGS.length]);
  const other = seed % 2 ? context(7, 9) : lib.createCanvas(7, 9, "vector").getContext("2d");
  Object.assign(other, { fillStyle: "#c83a" }).fillRect(1, 1, 5, 6.5);
  const lines = randomProgram(random);
  for (const line of lines) {
    try {
      new Function("c", "other", "lib", line)(c, other, lib);
    } catch {
      // Which calls may throw is the business of calls.test.ts.
    }
  }
  try {
    const svg = c.canvas
      .toBuffer("svg")
      .toString()
      .replace(/base64,[^"]*/g, "");
    const pdf = c.canvas.toBuffer("pdf", { compressionLevel: 0 }).toString("latin1");
    const slip = NOT_A_NUMBER.exec(svg + pdf) ?? EXPONENT.exec(pdf);
    return slip
      ? `Seed ${seed} writes ${slip.input.slice(slip.index - 80, slip.index + 40)}:\n${lines.join(";\n")}`
      : undefined;
  } catch (error) {
    return /open layer|cannot be \d+×\d+/.test(error.message)
      ? undefined
      : `Seed ${seed}: ${error.stack}\n${lines.join(";\n")}`;
  }
}

it("whatever a random program leaves on a canvas can be written as PDF and as SVG", () => {
  const { seed, numRuns } = runs(600);
  const faults = Array.from({ length: numRuns }, (_, i) => faultOf(seed * 1e6 + i)).filter(Boolean);
  expect(faults.sort((a, b) => a.length - b.length).slice(0, 5)).toEqual([]);
});
