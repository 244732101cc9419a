import { beforeAll, expect, it } from "vitest";
import { seededRandom } from "../../scripts/bench/random.ts";
import * as lib from "../../src/index.ts";
import { bytesOf, context, runs } from "../../src/render/testing/drawing.ts";
import { useCheckedKernel } from "./checked-kernel.ts";
import { randomProgram } from "./random-calls.ts";

const SETTINGS = [
  {},
  {},
  { gammaCorrect: true },
  { gammaCorrect: true },
  { alpha: false },
  { colorSpace: "display-p3" },
  { colorType: "float16" },
];
const BATCH = 500;
/** These draw a vector canvas afresh where they resample an ordinary one, so the pixels are meant to differ. */
const REDRAWS_CANVAS = /(other\.drawImage|createPattern)\(c\.canvas/;

/** The errors that the standard or a stated limit calls for. */
const isExpected = (error) =>
  error instanceof DOMException ||
  (error instanceof RangeError && /limit|negative/.test(error.message)) ||
  (error instanceof TypeError && /finite|must be from/.test(error.message));

/** Shows whether a program left anything behind in the kernel. */
function canary() {
  const ctx = context(40, 24);
  ctx.arc(20, 12, 11, 0, 5);
  ctx.fill();
  return Buffer.from(bytesOf(ctx));
}

const floatsOf = (ctx) => {
  const { width, height } = ctx.canvas;
  return ctx.getImageData(0, 0, width || 1, height || 1, { pixelFormat: "rgba-float32" }).data;
};

/** Returns what each line threw, and the pixels of both canvases. */
function runOn(type, lines, [options, otherOptions], fail) {
  const [c, other] = [lib.createCanvas(21, 18, type).getContext("2d", options), context(7, 9, otherOptions)];
  other.fillStyle = "#c83a";
  other.fillRect(1, 1, 5, 6.5);
  const thrown = [];
  let pixels = [];
  for (const [i, line] of lines.entries()) {
    try {
      new Function("c", "other", "lib", line)(c, other, lib);
    } catch (error) {
      if (!isExpected(error)) fail(i + 1, error);
      thrown.push(`${i}: ${error.name}`);
    }
  }
  try {
    pixels = floatsOf(c);
    other.drawImage(c.canvas, 0, 0);
  } catch (error) {
    if (!isExpected(error)) fail(lines.length, error);
  }
  if (!floatsOf(other).every(Number.isFinite)) fail(lines.length, "a pixel is not finite");
  return { thrown, pixels };
}

function run(seed) {
  const random = seededRandom(seed * 7919 + 13);
  const settings = [0, 1].map(() => SETTINGS[Math.floor(random() * SETTINGS.length)]);
  const comparesPixels = seed % 2 === 0;
  const lines = randomProgram(random).filter((line) => !(comparesPixels && REDRAWS_CANVAS.test(line)));
  const fail = (count, cause) => {
    throw new Error(`Seed ${seed}, ${JSON.stringify(settings)}:\n${lines.slice(0, count).join(";\n")}`, { cause });
  };
  const [ordinary, vector] = ["image", "vector"].map((type) => runOn(type, lines, settings, fail));
  if (`${ordinary.thrown}` !== `${vector.thrown}`)
    fail(lines.length, `the errors differ: ${ordinary.thrown} | ${vector.thrown}`);
  if (comparesPixels && `${ordinary.pixels}` !== `${vector.pixels}`)
    fail(lines.length, "a vector canvas has other pixels");
}

beforeAll(useCheckedKernel);

const { seed, numRuns } = runs(1000);
const batches = Array.from({ length: Math.ceil(numRuns / BATCH) }, (_, i) => seed * 1e6 + i * BATCH);

it.each(batches)(
  "random programs from seed %d give no trap or stray access, and the same on a vector canvas",
  (first) => {
    const clean = canary();
    for (let program = first; program < first + BATCH; program++) {
      run(program);
      expect(canary().equals(clean), `after seed ${program}`).toBe(true);
    }
  },
);
