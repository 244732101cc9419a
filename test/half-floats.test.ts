// Node 20 and 22 have no Float16Array, so these run on other runtimes. NEWER_NODE is the path of a Node that has it.
import { expect, test } from "vitest";
import { bun, run } from "./package/project.ts";

const newerNode = "Float16Array" in globalThis ? process.execPath : process.env.NEWER_NODE;

const PROGRAM = `
  const { createCanvas, ImageData } = require("./dist/node/index.cjs");
  const settings = { pixelFormat: "rgba-float16" };
  const ctx = createCanvas(2, 1).getContext("2d", { colorType: "float16" });
  ctx.putImageData(new ImageData(new Float16Array([1.5, -0.25, 0.1, 1]), 1, 1, settings), 0, 0);
  ctx.fillStyle = "color(srgb 0.5 0.25 2 / 0.5)";
  ctx.fillRect(1, 0, 1, 1);
  const { data } = ctx.getImageData(0, 0, 2, 1, settings);
  const kinds = [data, new ImageData(1, 1, settings).data, ctx.createImageData(1, 1, settings).data];
  const bytes = ctx.getImageData(0, 0, 1, 1).data;
  console.log(JSON.stringify([kinds.every((own) => own instanceof Float16Array), [...data], [...bytes]]));`;

async function expectHalfFloats(runtime: string): Promise<void> {
  // 0.0999755859375 is the half float nearest to 0.1.
  const floats = [1.5, -0.25, 0.0999755859375, 1, 0.5, 0.25, 2, 0.5];
  expect(JSON.parse(await run(".", runtime, "-e", PROGRAM))).toEqual([true, floats, [255, 0, 25, 255]]);
}

test.skipIf(!newerNode)("rgba-float16 pixels keep their range on Node", () => expectHalfFloats(newerNode));

test("rgba-float16 pixels keep their range on Bun", () => expectHalfFloats(bun()));
