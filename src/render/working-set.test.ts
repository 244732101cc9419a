import { expect, it } from "vitest";
import { alphasOf, bytesOf, context, pixelAt } from "./testing/drawing.ts";
import { range } from "./testing/reference-coverage.ts";
import { currentKernel, withKernel } from "./working-set.ts";

const MEBIBYTE = 2 ** 20;
const kernelSize = () => currentKernel().heap.bytes.length;

function filled(size, red) {
  const ctx = context(size);
  ctx.fillStyle = `rgb(${red}, 0, 0)`;
  ctx.fillRect(0, 0, size, size);
  // Commands wait until a pixel is needed.
  pixelAt(ctx, 0, 0);
  return ctx;
}

it("keeps every live canvas's pixels while the kernel's memory stays bounded", () => {
  const contexts = range(40, (i) => filled(1024, i));
  expect(kernelSize()).toBeLessThan(100 * MEBIBYTE);
  contexts[0].drawImage(contexts[1].canvas, 512, 0);
  expect(contexts.map((ctx) => pixelAt(ctx, 5, 1023)[0])).toEqual(range(40, (i) => i));
  expect(pixelAt(contexts[0], 600, 5)[0]).toBe(1);
});

it("never shows a new canvas another's pixels", () => {
  for (const size of [3, 64, 700]) {
    filled(size, 255).canvas.width = 1;
    expect(bytesOf(context(size)).some(Boolean)).toBe(false);
  }
});

it("gives memory back after one very large canvas", () => {
  const kept = filled(8, 77);
  const large = context(10_000);
  large.fillRect(9000, 9000, 5, 5);
  expect(kernelSize()).toBeGreaterThan(380 * MEBIBYTE);
  for (let i = 0; i < 60; i++) filled(512, i);
  expect(kernelSize()).toBeLessThan(100 * MEBIBYTE);
  expect(pixelAt(kept, 1, 1)).toEqual([77, 0, 0, 255]);
  expect(pixelAt(large, 9001, 9001)).toEqual([0, 0, 0, 255]);
});

it("turns a trap into an ordinary error, after which canvases and their clips still work", () => {
  const ctx = filled(16, 9);
  ctx.arc(8, 8, 4, 0, 7);
  ctx.clip();
  ctx.clearRect(0, 0, 8, 16);
  const trap = () => withKernel(() => currentKernel().exports.paintBlack(2 ** 32 - 4096, 0, 64));
  expect(trap).toThrow(/The rasterizer failed \(memory access out of bounds\)/);
  ctx.clearRect(8, 0, 8, 16);
  expect([pixelAt(ctx, 0, 0), pixelAt(ctx, 6, 8), pixelAt(ctx, 9, 8)]).toEqual([
    [9, 0, 0, 255],
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ]);
});

it("draws a clip again, from its ancestors, once its mask has been dropped", () => {
  const [nested, direct] = [context(32), context(32)];
  for (let depth = 0; depth < 300; depth++) {
    for (const ctx of depth < 200 ? [nested, direct] : [nested]) {
      ctx.save();
      ctx.beginPath();
      ctx.arc(16 + Math.cos(depth), 16, 15 - depth / 30, 0, 7);
      ctx.clip();
    }
  }
  nested.clearRect(0, 0, 32, 32);
  for (let i = 0; i < 20; i++) filled(1024, i);
  for (let depth = 300; depth > 200; depth--) nested.restore();
  for (const ctx of [nested, direct]) ctx.fillRect(0, 0, 32, 32);
  expect(pixelAt(nested, 16, 16)[3]).toBe(255);
  expect(alphasOf(nested)).toEqual(alphasOf(direct));
});
