import { describe, expect, it, vi } from "vitest";
import { SCENE_FILES } from "../../conformance/all-scenes.mjs";
import { BACKING, MAX_DRAWING_DEPTH } from "../api/backing.ts";
import { loadScene } from "../cli/scene.ts";
import { createCanvas, ImageData, loadImage, Path2D } from "../index.ts";
import { Player } from "../list/play.ts";
import { bytesOf, context, PIPELINES, pixelAt, worstError } from "../render/testing/drawing.ts";
import { MAX_LIST_BYTES } from "./vector-sheet.ts";

// The scenes import the package by name, which would be the build.
vi.mock("exact-canvas", () => import("../index.ts"));

const vector = (width, height = width, options = {}) => createCanvas(width, height, "vector").getContext("2d", options);
const drawingOf = (ctx) => ctx.canvas[BACKING].drawing("test");

describe.each(PIPELINES)("in the %s pipeline", (_, pipeline) => {
  it("every conformance scene has the same pixels on a vector canvas", async () => {
    const differing = [];
    for (const file of SCENE_FILES) {
      const { width, height, contextOptions, draw } = await loadScene(file);
      const pair = [context, vector].map((make) => make(width, height, { ...contextOptions, ...pipeline }));
      for (const ctx of pair) await draw(ctx);
      // Taking the drawing drops what is hidden.
      drawingOf(pair[1]);
      if (worstError(...pair.map(bytesOf)) !== 0) differing.push(file);
    }
    expect([SCENE_FILES.length > 200, differing]).toEqual([true, []]);
  });

  /** Shadows, filters and pixels ignore the transform, so they are scaled by hand. */
  function badge(ctx, scale = 1) {
    const dot = new ImageData(scale, scale);
    dot.data.fill(255);
    ctx.putImageData(dot, scale, 2 * scale);
    ctx.scale(scale, scale);
    ctx.clip(new Path2D("M2 2H38L30 39H2Z"));
    ctx.arc(20, 20, 15.3, 0, 7);
    Object.assign(ctx, {
      fillStyle: "teal",
      shadowColor: "#0008",
      shadowBlur: 2 * scale,
      shadowOffsetX: 3 * scale,
    }).fill();
    Object.assign(ctx, {
      fillStyle: "gold",
      shadowColor: "transparent",
      font: "14px serif",
      filter: `blur(${scale / 4}px)`,
    });
    ctx.fillText("Hi", 12, 25);
    return ctx;
  }
  const large = () => bytesOf(badge(context(160, 160, pipeline), 4));

  it("a density redraws it", async () => {
    const { canvas } = badge(vector(40, 40, pipeline));
    const file = canvas.toBuffer("image/png", { density: 4 });
    expect(file).toEqual(badge(context(160, 160, pipeline), 4).canvas.toBuffer("image/png"));
    expect(await canvas.encode("png", { density: 4 })).toEqual(file);
    expect(Buffer.concat(await canvas.createPNGStream({ density: 4 }).toArray())).toEqual(file);
    expect((await loadImage(await canvas.convertToBlob({ type: "image/jpeg", density: 0.5 }))).width).toBe(20);
  });

  it.each(["drawImage", "drawCanvas"])("%s keeps it sharp", (method) => {
    const ctx = context(160, 160, pipeline);
    ctx[method](badge(vector(40, 40, pipeline)).canvas, 0, 0, 160, 160);
    expect(worstError(bytesOf(ctx), large())).toBe(0);
  });

  it("a pattern keeps it sharp", () => {
    const ctx = context(160, 160, pipeline);
    ctx.fillStyle = ctx.createPattern(badge(vector(40, 40, pipeline)).canvas, "repeat");
    ctx.scale(4, 4);
    ctx.fillRect(0, 0, 40, 40);
    expect(worstError(bytesOf(ctx), large())).toBe(0);
  });
});

it("refuses a density that is no size", () => {
  for (const density of [0, -1, NaN, "2"])
    expect(() => vector(4).canvas.toBuffer("png", { density })).toThrow(/density must be/);
  expect(() => vector(4).canvas.toBuffer("png", { density: 1e5 })).toThrow(/At a density of 100000.*past the limit/);
});

describe.each([
  ["a vector canvas", vector],
  ["an ordinary canvas", context],
])("%s", (_, make) => {
  it("holds paths, gradients, patterns, pixels and source canvases as they were at the call", () => {
    const [ctx, source, path, pixels] = [make(400), make(1), new Path2D("M0 0h1v1h-1z"), new ImageData(1, 1)];
    const gradient = ctx.createLinearGradient(0, 0, 1, 0);
    gradient.addColorStop(0, "#f00");
    Object.assign(source, { fillStyle: "#f00" }).fillRect(0, 0, 1, 1);
    pixels.data.set([255, 0, 0, 255]);
    const pattern = ctx.createPattern(source.canvas, "no-repeat");
    ctx.putImageData(pixels, 3, 0);
    Object.assign(ctx, { fillStyle: pattern }).fill(path);
    Object.assign(ctx, { fillStyle: gradient }).fillRect(1, 0, 1, 1);
    ctx.drawImage(source.canvas, 2, 0);

    path.rect(0, 0, 9, 9);
    pattern.setTransform({ e: 5 });
    gradient.addColorStop(1, "#00f");
    pixels.data.fill(0);
    Object.assign(source, { fillStyle: "#0f08" }).fillRect(0, 0, 1, 1);
    source.reset();
    expect([0, 1, 2, 3, 5].map((x) => pixelAt(ctx, x, 0).join())).toEqual([...Array(4).fill("255,0,0,255"), "0,0,0,0"]);
  });

  it("throws from the call that is past a limit, and keeps the rest", () => {
    const ctx = make(2000);
    ctx.fillRect(0, 0, 1, 1);
    ctx.setLineDash([0.02, 0.02]);
    for (let y = 10; y < 60; y++) ctx.rect(0, y, 2000, 0);
    expect(() => ctx.stroke()).toThrow(/limited to 1000000 dashes/);
    ctx.fillRect(1, 0, 1, 1);
    expect([pixelAt(ctx, 0, 0)[3], pixelAt(ctx, 1, 0)[3], pixelAt(ctx, 5, 20)[3]]).toEqual([255, 255, 0]);
  });
});

it("drops what is wholly cleared or painted over, and nothing else", () => {
  const ctx = vector(100);
  ctx.fillText("secret", 10, 20);
  ctx.beginLayer();
  ctx.strokeRect(60, 60, 10, 10);
  ctx.endLayer();
  ctx.fillRect(0, 90, 100, 5);
  ctx.clearRect(5, 5, 60, 30);
  ctx.fillRect(50, 50, 41, 41);
  expect(drawingOf(ctx).work).toBe(3);
  Object.assign(ctx, { globalAlpha: 0.9 }).fillRect(0, 0, 100, 100);
  expect(drawingOf(ctx).work).toBe(4);
  ctx.clearRect(0, 0, 100, 100);
  expect(drawingOf(ctx).work).toBe(0);
});

it("keeps one copy of paths that take turns, until one changes", () => {
  const sizeAfter = (count, change) => {
    const ctx = vector(40);
    const paths = [5, 25].map((x) => new Path2D(`M${x} 5${"h10v10h-10z".repeat(50)}`));
    for (let i = 0; i < count; i++) ctx.fill(paths[i % 2]);
    change?.(ctx, paths[0]);
    return drawingOf(ctx).byteLength;
  };
  expect(sizeAfter(20)).toBeLessThan(1.2 * sizeAfter(2));
  sizeAfter(4, (ctx, path) => {
    path.rect(5, 25, 10, 10);
    ctx.fill(path);
    expect(pixelAt(ctx, 10, 30)).toEqual([0, 0, 0, 255]);
  });
});

/** Unlike `drawingOf`, it drops nothing. */
const heldBytesOf = (ctx) => ctx.canvas[BACKING].backend.byteLength;

it("stays small in a frame loop that clears only a part", () => {
  const ctx = vector(100);
  let most = 0;
  for (let frame = 0; frame < 50_000; frame++) {
    ctx.clearRect(10, 10, 80, 80);
    ctx.fillRect(20 + (frame % 50), 20, 5.5, 5.5);
    most = Math.max(most, heldBytesOf(ctx));
  }
  // Hidden commands are first looked for at 1 MiB, and all the frames would take 12.
  expect(most).toBeLessThan(1.01 * 2 ** 20);
  expect([pixelAt(ctx, 70, 22)[3], pixelAt(ctx, 30, 22)[3]]).toEqual([255, 0]);
});

describe("a background hides the frames before it", () => {
  const filled = (color) => {
    const ctx = context(30, 30);
    Object.assign(ctx, { fillStyle: color }).fillRect(0, 0, 30, 30);
    return ctx.canvas;
  };
  const stops = (gradient, last = "teal") =>
    [gradient.addColorStop(0, "navy"), gradient.addColorStop(1, last), gradient][2];
  const fill = (ctx, fillStyle) => Object.assign(ctx, { fillStyle }).fillRect(0, 0, 100, 100);
  const copying = (ctx) => Object.assign(ctx, { globalCompositeOperation: "copy" });

  it.each([
    ["a linear gradient", true, (ctx) => fill(ctx, stops(ctx.createLinearGradient(0, 0, 0, 9)))],
    ["a radial gradient", true, (ctx) => fill(ctx, stops(ctx.createRadialGradient(9, 9, 0, 12, 9, 30)))],
    ["a conic gradient", true, (ctx) => fill(ctx, stops(ctx.createConicGradient(0, 9, 9)))],
    ["an opaque pattern", true, (ctx) => fill(ctx, ctx.createPattern(filled("red"), "repeat"))],
    ["an opaque image", true, (ctx) => ctx.drawImage(filled("red"), 0, 0, 100, 100)],
    ["a small image that is copied", true, (ctx) => copying(ctx).drawImage(filled("#f008"), 0, 0)],
    ["a translucent gradient", false, (ctx) => fill(ctx, stops(ctx.createLinearGradient(0, 0, 0, 9), "#0008"))],
    ["a gradient of no length", false, (ctx) => fill(ctx, stops(ctx.createLinearGradient(5, 5, 5, 5)))],
    ["a cone", false, (ctx) => fill(ctx, stops(ctx.createRadialGradient(0, 0, 1, 50, 0, 2)))],
    ["a pattern in one row", false, (ctx) => fill(ctx, ctx.createPattern(filled("red"), "repeat-x"))],
    ["a translucent image", false, (ctx) => ctx.drawImage(filled("#f008"), 0, 0, 100, 100)],
    ["an image with a margin", false, (ctx) => ctx.drawImage(filled("red"), 0, 0, 60, 60, 0, 0, 100, 100)],
  ])("%s: %s", (_, hides, paint) => {
    const ctx = vector(100);
    ctx.fillRect(80, 80, 9, 9);
    paint(ctx);
    expect(drawingOf(ctx).work).toBe(hides ? 1 : 2);
  });
});

it("counts an image once, however many of the canvases on it show the image", () => {
  const [sheet, photo] = [vector(100), context(1000, 1000)];
  photo.fillRect(0, 0, 9, 9);
  for (let i = 0; i < 20; i++) {
    const badge = vector(10);
    badge.drawImage(photo.canvas, 0, 0, 10, 10);
    sheet.drawImage(badge.canvas, 4 * i, 0);
  }
  expect(heldBytesOf(sheet) / 4e6).toBeCloseTo(1, 1);
});

it("refuses more than its limit, and works afterwards", () => {
  const ctx = vector(64);
  const drawLarge = () => ctx.drawImage(createCanvas(4096, 4096), 0, 0, 8, 8);
  for (let i = 0; i < MAX_LIST_BYTES / 2 ** 26; i++) drawLarge();
  expect(drawLarge).toThrow(
    new RangeError(`A vector canvas is limited to ${MAX_LIST_BYTES} bytes of commands, paths and images`),
  );
  ctx.clearRect(0, 0, 64, 64);
  ctx.fillRect(0, 0, 1, 1);
  expect(pixelAt(ctx, 0, 0)[3]).toBe(255);
});

it("bounds the work of canvases that are drawn on each other in turn", () => {
  const pair = [vector(16), vector(16)];
  pair[0].fillRect(0, 0, 2, 2);
  const plays = vi.spyOn(Player.prototype, "play");
  const costs = Array.from({ length: 400 }, (_, turn) => {
    plays.mockClear();
    pair[1 - (turn % 2)].drawImage(pair[turn % 2].canvas, 1, 0);
    return plays.mock.calls.length;
  });
  plays.mockRestore();
  // A turn plays its own command, and its share of a search whenever the list has doubled.
  expect(costs.slice(200).reduce((sum, cost) => sum + cost) / 200).toBeLessThan(4);
  expect(drawingOf(pair[0]).depth).toBeLessThanOrEqual(MAX_DRAWING_DEPTH);
  expect(pixelAt(pair[0], 15, 0)[3]).toBe(255);
});

it.each([
  ["a turned rectangle", (ctx) => ctx.fillRect(10, 0, 40, 30)],
  ["text", (ctx) => ctx.fillText("Hi", 10, 25)],
  ["a turned image", (ctx, tile) => ctx.drawImage(tile, 10, 0)],
])("%s keeps its own shape while a vector canvas is drawn for it", (_, draw) => {
  const [first, again] = [context(64), context(64)];
  const tile = vector(40);
  tile.fillRect(0, 0, 40, 40);
  tile.rotate(0.3);
  tile.fillRect(2, 2, 3, 3);
  tile.fillText("ab", 5, 9);
  // The second time, the raster of the tile is at hand.
  for (const ctx of [first, again]) {
    Object.assign(ctx, { fillStyle: ctx.createPattern(tile.canvas, "repeat"), font: "20px serif" }).rotate(0.2);
    draw(ctx, tile.canvas);
  }
  expect(bytesOf(first).some(Boolean)).toBe(true);
  expect(worstError(bytesOf(first), bytesOf(again))).toBe(0);
});
