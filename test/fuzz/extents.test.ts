import { expect, it, vi } from "vitest";
import { seededRandom } from "../../scripts/bench/random.ts";
import { frameOf } from "../../src/frame/testing/workers.ts";
import { Bounds } from "../../src/geometry/bounds.ts";
import * as lib from "../../src/index.ts";
import { endOf, readExtent } from "../../src/list/commands.ts";
import { Player } from "../../src/list/play.ts";
import { layerOf } from "../../src/render/layer.ts";
import { Rasterizer } from "../../src/render/rasterizer.ts";
import { Surface } from "../../src/render/surface.ts";
import { context, runs } from "../../src/render/testing/drawing.ts";
import { randomProgram } from "./random-calls.ts";

// A command that is thought to miss the canvas must be tried too.
vi.mock("../../src/list/hidden.ts", () => ({ visibleCommands: ({ count }) => [...Array(count).keys()] }));

const SIDE = 80;
const backdrop = { width: SIDE, height: SIDE, colorSpace: "srgb", data: new Uint8Array(4 * SIDE * SIDE).fill(128) };

function commandsOf(lines) {
  const [c, other] = [lib.createCanvas(SIDE, SIDE, "vector").getContext("2d"), context(21, 27)];
  other.fillRect(0, 0, 15, 20.5);
  for (const line of [...lines, ...lines.flatMap(() => ["c.restore()", "c.endLayer()"])]) {
    try {
      new Function("c", "other", "lib", line)(c, other, lib);
    } catch {
      // Which calls may throw is the business of calls.test.ts.
    }
  }
  return frameOf(c.canvas).commands;
}

it("no command changes a pixel outside its extent", () => {
  const { seed, numRuns } = runs(300);
  const before = Surface.fromPixels(backdrop).toPixels().data;
  let changing = 0;
  for (let program = seed * 1e6; program < seed * 1e6 + numRuns; program++) {
    const lines = randomProgram(seededRandom(program * 7919 + 31), { scale: 3, leastSide: SIDE });
    const commands = commandsOf(lines);
    for (let first = 0; first < commands.count; first = endOf(commands, first) + 1) {
      const surface = Surface.fromPixels(backdrop);
      const [player, rasterizer] = [new Player(commands), new Rasterizer(layerOf(surface))];
      // Without its extent, a layer holds all that it is given.
      const { beginLayer } = rasterizer;
      rasterizer.beginLayer = (style) => beginLayer.call(rasterizer, style);
      for (let index = first; index <= endOf(commands, first); index++) player.play(index, rasterizer);
      const changed = new Bounds();
      surface.toPixels().data.forEach((level, at) => {
        if (level !== before[at]) changed.addPoint(((at >> 2) % SIDE) + 0.5, Math.floor(at / 4 / SIDE) + 0.5);
      });
      const { left, top, right, bottom } = readExtent(commands, first, new Bounds());
      const isWithin = changed.left > left && changed.top > top && changed.right < right && changed.bottom < bottom;
      expect(isWithin, `Seed ${program}, command ${first}:\n${lines.join(";\n")}\n`).toBe(true);
      if (changed.left < Infinity) changing++;
      rasterizer.release();
      surface.clear();
    }
  }
  expect(changing).toBeGreaterThan(numRuns / 2);
});
