import { PNG } from "pngjs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { SCENE_FILES } from "../../conformance/all-scenes.mjs";
import { seededRandom } from "../../scripts/bench/random.ts";
import { loadScene } from "../cli/scene.ts";
import { configureThreads, createCanvas, loadImage, registerFont } from "../index.ts";
import { Rasterizer } from "../render/rasterizer.ts";
import { bytesOf, PIPELINES } from "../render/testing/drawing.ts";
import { Job } from "../threads/job.ts";
import { differingDivisions, frameOf, startWorkers } from "./testing/workers.ts";

// The scenes import the package by name, which would be the build.
vi.mock("exact-canvas", () => import("../index.ts"));

afterEach(() => vi.restoreAllMocks());

it.each(PIPELINES)(
  "every conformance scene is the same in any windows and on workers, in the %s pipeline",
  async (_, pipeline) => {
    expect(startWorkers(4)).toBe(4);
    const reports = vi.spyOn(Job.prototype, "take");
    const differing = [];
    for (const file of SCENE_FILES) {
      const { width, height, contextOptions, draw } = await loadScene(file);
      const canvas = createCanvas(width, height, "vector");
      await draw(canvas.getContext("2d", { ...contextOptions, ...pipeline }));
      for (const division of await differingDivisions(frameOf(canvas))) differing.push(`${file}: ${division}`);
    }
    expect(differing).toEqual([]);
    // A worker that cannot draw leaves its window to the caller, which would hide that.
    expect(reports.mock.calls.length).toBeGreaterThan(SCENE_FILES.length);
    expect(reports.mock.calls.filter(([report]) => !report.made)).toEqual([]);
  },
);

const tile = createCanvas(9, 9).getContext("2d");
tile.fillRect(1, 1, 5, 5);
const largeCanvas = createCanvas(1500, 1500);
largeCanvas.getContext("2d").fillRect(9, 9, 900, 900);
const largeImage = await loadImage(largeCanvas.toBuffer("image/png"));
const svgImage = await loadImage(
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50">
    <mask id="m"><circle r="40" fill="#888"/></mask><filter id="f"><feMorphology radius="2"/></filter>
    <rect width="45" height="45" fill="teal" mask="url(#m)" filter="url(#f)"/></svg>`),
);

/** Enough of every kind of command to be worth sharing. */
function busyCanvas({ shapes = 300, hole = false, type = "image" } = {}) {
  const random = seededRandom(5);
  const ctx = createCanvas(600, 700, type).getContext("2d");
  Object.assign(ctx, { fillStyle: "#fed", font: "15px serif" }).fillRect(0, 0, 600, 700);
  for (let i = 0; i < shapes; i++) {
    const [x, y] = [600 * random(), 700 * random()];
    ctx.beginPath();
    ctx.ellipse(x, y, 90, 40, i, 0, 7);
    ctx.fillStyle = i % 9 ? `hsla(${i}, 60%, 50%, 0.4)` : ctx.createPattern(tile.canvas, "repeat");
    ctx.shadowBlur = i % 50 ? 0 : 8;
    ctx.shadowColor = "black";
    ctx.fill();
    ctx.stroke();
    ctx.fillText(`No. ${i}`, y, x);
  }
  ctx.beginPath();
  for (let i = 0; i < 4000; i++) ctx.lineTo(300 + 250 * Math.sin(i / 90) + 4 * random(), i / 6 + 4 * random());
  ctx.stroke();
  if (hole) ctx.clearRect(5, 690, 2, 2);
  return ctx.canvas;
}

describe.each([
  ["PNG", "image/png", {}],
  ["PNG with alpha in its last rows alone", "image/png", { hole: true }],
  ["PNG of more commands than can wait", "image/png", { shapes: 2500 }],
  ["JPEG", "image/jpeg", {}],
  ["WebP", "image/webp", {}],
])("a %s", (_, type, options) => {
  it("has the same bytes for any number of workers, awaited or not, the first time or the second", async () => {
    configureThreads({ maxWorkers: 0 });
    const expected = busyCanvas(options).toBuffer(type);
    const pixels = Buffer.from(bytesOf(busyCanvas(options).getContext("2d")));
    if (type === "image/png") expect(PNG.sync.read(expected).data.equals(pixels)).toBe(true);
    const shared = vi.spyOn(Job.prototype, "start");
    for (const workers of [1, 3]) {
      startWorkers(workers);
      const [now, later] = [busyCanvas(options), busyCanvas(options)];
      const awaited = later.encode(type.slice("image/".length));
      later.getContext("2d").clearRect(0, 0, 300, 300);
      expect([now.toBuffer(type), now.toBuffer(type), await awaited].map((file) => file.equals(expected))).toEqual([
        true,
        true,
        true,
      ]);
      expect(pixels.equals(Buffer.from(bytesOf(now.getContext("2d"))))).toBe(true);
    }
    expect(shared.mock.calls.length).toBeGreaterThanOrEqual(4);
  });
});

it.each([
  ["shapes and text", () => {}],
  ["a colour glyph", (ctx) => Object.assign(ctx, { font: "80px Colour" }).fillText("😀", 50, 200)],
  ["a huge colour glyph", (ctx) => Object.assign(ctx, { font: "400px Colour" }).fillText("😀", 50, 500)],
  ["a vector canvas", (ctx) => ctx.drawImage(busyCanvas({ shapes: 9, type: "vector" }), 9, 9, 300, 300)],
  ["a large image", (ctx) => ctx.drawImage(largeImage, 0, 0, 500, 500)],
  ["an SVG image with a filter and a mask", (ctx) => ctx.drawImage(svgImage, 0, 0, 500, 500)],
])("an awaited file with %s is made without the caller, and has the same bytes", async (_, draw) => {
  registerFont("fonts/colr1.otf", { family: "Colour" });
  startWorkers(2);
  const onCaller = vi.spyOn(Rasterizer.prototype, "play");
  const [now, later] = [busyCanvas(), busyCanvas()];
  onCaller.mockClear();
  const shapes = vi.spyOn(Rasterizer.prototype, "paintShape");
  draw(later.getContext("2d"));
  const file = await later.encode("png");
  expect([onCaller.mock.calls.length, shapes.mock.calls.length]).toEqual([0, 0]);
  configureThreads({ maxWorkers: 0 });
  draw(now.getContext("2d"));
  expect(file.equals(now.toBuffer("image/png"))).toBe(true);
});

it("a quick awaited file does not wait behind a slow one", async () => {
  startWorkers(2);
  const [slow, quick] = [busyCanvas().encode("avif"), busyCanvas({ shapes: 9 }).encode("jpeg")];
  const first = await Promise.race([slow.then(() => "slow"), quick.then(() => "quick")]);
  await slow;
  expect(first).toBe("quick");
});

it("stops queueing awaited files once they hold much memory", async () => {
  startWorkers(1);
  const canvas = createCanvas(2048, 2048);
  canvas.getContext("2d").putImageData(canvas.getContext("2d").createImageData(1, 1), 0, 0);
  const queued = vi.spyOn(Job.prototype, "finishLater");
  const files = Array.from({ length: 10 }, () => canvas.encode("png"));
  // Each holds 16 MiB of pixels and a seventh to spare, and the eighth would pass 128.
  expect(queued).toHaveBeenCalledTimes(7);
  expect(new Set((await Promise.all(files)).map((file) => file.join())).size).toBe(1);
});

it("refuses a setting that is no count", () => {
  for (const maxWorkers of [-1, 1.5, "2", 65]) expect(() => configureThreads({ maxWorkers })).toThrow(/whole number/);
  expect(() => configureThreads({ workers: 1 })).toThrow(/no thread setting named workers/);
  expect(configureThreads({ maxWorkers: null })).toEqual({ maxWorkers: null });
});
