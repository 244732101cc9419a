import { expect, it } from "vitest";
import { seededRandom } from "../../scripts/bench/random.ts";
import { differingDivisions, frameOf, startWorkers } from "../../src/frame/testing/workers.ts";
import * as lib from "../../src/index.ts";
import { context, runs } from "../../src/render/testing/drawing.ts";
import { randomProgram } from "./random-calls.ts";

const { seed, numRuns } = runs(400);

/** Null if the program leaves no picture. What it throws is the other fuzzer's business. */
function frameFrom(lines, options) {
  const [c, other] = [lib.createCanvas(21, 18, "vector").getContext("2d", options), context(7, 9)];
  other.fillRect(1, 1, 5, 6.5);
  for (const line of lines) {
    try {
      new Function("c", "other", "lib", line)(c, other, lib);
    } catch {}
  }
  try {
    return c.canvas.width * c.canvas.height > 0 ? frameOf(c.canvas) : null;
  } catch {
    return null;
  }
}

it("random programs give the same pixels in any windows, here and on workers", async () => {
  startWorkers(4);
  let compared = 0;
  for (let program = seed * 1e6; program < seed * 1e6 + numRuns; program++) {
    const lines = randomProgram(seededRandom(program * 7919 + 17));
    const frame = frameFrom(lines, { gammaCorrect: program % 3 === 0 });
    if (!frame) continue;
    expect(await differingDivisions(frame), `Seed ${program}:\n${lines.join(";\n")}`).toEqual([]);
    compared++;
  }
  expect(compared).toBeGreaterThan(numRuns / 2);
});
