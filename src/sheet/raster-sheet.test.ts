import { afterEach, describe, expect, it, vi } from "vitest";
import { BACKING } from "../api/backing.ts";
import { startWorkers } from "../frame/testing/workers.ts";
import { configureThreads, createCanvas, registerFont } from "../index.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { Surface } from "../render/surface.ts";
import { bytesOf, context, pixelAt } from "../render/testing/drawing.ts";
import { Block } from "../render/working-set.ts";

afterEach(() => {
  vi.restoreAllMocks();
  configureThreads({ maxWorkers: 0 });
});

const stateOf = (ctx) => ctx.canvas[BACKING].raster("test").state;

it("goes from state to state by its own calls alone", () => {
  for (let canvas = 0; canvas < 3; canvas++) {
    const ctx = context(400, 400);
    const after = (action) => [action(), stateOf(ctx)][1];
    const draw = () => ctx.fillRect(5, 5, 9, 9);
    const encode = () => ctx.canvas.toBuffer("image/png");
    const wipe = () => ctx.clearRect(0, 0, 400, 400);
    expect([draw, encode, draw, encode, draw, encode, wipe].map(after).join()).toBe(
      "collecting,exported,exported,collecting,collecting,exported,collecting",
    );
    ctx.canvas.width = 0;
  }
  expect(stateOf(context(100, 100))).toBe("direct");
});

it("hands a full list to the workers, and an awaited file's commands from the second file on", async () => {
  startWorkers(1);
  const ctx = context(600, 600);
  const played = vi.spyOn(Rasterizer.prototype, "play");
  ctx.fillStyle = "#0001";
  for (let i = 0; i < 900; i++) ctx.fillRect(0, i % 9, 600, 500);
  const first = await ctx.canvas.encode("png");
  expect([(await ctx.canvas.encode("png")).equals(first), stateOf(ctx)]).toEqual([true, "handedOver"]);
  ctx.reset();
  for (let i = 0; i < 30_000; i++) ctx.fillRect(i % 500, i % 499, 100, 100);
  expect([stateOf(ctx), played.mock.calls.length]).toEqual(["handedOver", 0]);
});

describe.each([200, 1500])('with the operator "clear", on a side of %d', (side) => {
  it.each([
    ["a layer", (ctx) => [ctx.beginLayer(), ctx.fillRect(20, 20, 30, 30), ctx.endLayer()], 0],
    ["an empty layer", (ctx) => [ctx.beginLayer(), ctx.endLayer()], 255],
    ["underlined text", (ctx) => Object.assign(ctx, { textDecoration: "underline" }).fillText("█", 20, 45), 0],
    ["wrapped text", (ctx) => Object.assign(ctx, { textWrap: true, fillStyle: "#0001" }).fillText("█\n█", 20, 45), 0],
  ])("%s erases only where it has ink", (_, draw, alpha) => {
    const ctx = context(side, side);
    ctx.fillRect(0, 0, side, side);
    draw(Object.assign(ctx, { globalCompositeOperation: "clear", font: "40px monospace" }));
    const data = bytesOf(ctx);
    expect([4 * (30 * side + 30) + 3, 4 * side - 1, data.length - 1].map((at) => data[at])).toEqual([alpha, 255, 255]);
  });
});

it.each([
  ["a layer", (ctx) => [ctx.beginLayer(), ctx.fillRect(900, 900, 30, 30), ctx.endLayer()]],
  ["underlined text", (ctx) => Object.assign(ctx, { textDecoration: "underline" }).fillText("Label", 900, 900)],
  ["an emoji", (ctx) => Object.assign(ctx, { font: "20px Emoji" }).fillText("😀", 900, 900)],
])("the shadow of %s takes memory for its own size, and not the canvas's", (_, draw) => {
  registerFont("fonts/colr0.otf", { family: "Emoji" });
  const ctx = context(2000, 2000);
  const used = vi.spyOn(Block.prototype, "use");
  draw(Object.assign(ctx, { shadowColor: "black", shadowBlur: 4 }));
  pixelAt(ctx, 0, 0);
  const sizes = used.mock.contexts.map(({ byteLength }) => byteLength).filter((bytes) => bytes !== 16e6);
  expect(sizes.length).toBeGreaterThan(0);
  expect(Math.max(...sizes)).toBeLessThan(20_000);
});

describe.each(["image", "vector"])("a scratch canvas that changes between draws on a canvas of the type %s", (type) => {
  it("is copied only where it is read, and every tile keeps its colour", () => {
    const [target, scratch] = [createCanvas(800, 600, type).getContext("2d"), context(1024, 1024)];
    const copies = vi.spyOn(Surface.prototype, "copyOf");
    for (let i = 0; i < 200; i++) {
      Object.assign(scratch, { fillStyle: `rgb(${i} 0 0)` }).fillRect(0, 0, 16, 16);
      Object.assign(scratch, { fillStyle: `rgb(0 ${i} 0)` }).fillRect(1000, 1000, 16, 16);
      target.drawImage(scratch.canvas, 0, 0, 16, 16, 4 * i, 0, 4, 4);
      target.drawImage(scratch.canvas, 1000, 1000, 16, 16, 4 * i, 50, 4, 4);
    }
    for (const i of [0, 77, 199]) {
      expect([pixelAt(target, 4 * i + 1, 1), pixelAt(target, 4 * i + 1, 51)].join(" ")).toBe(
        `${i},0,0,255 0,${i},0,255`,
      );
    }
    expect(copies).toHaveBeenCalled();
    expect(Math.max(...copies.mock.results.map(({ value }) => value.byteLength))).toBeLessThan(2 ** 14);
  });
});
