import * as real from "skia-canvas";
import { beforeAll, describe, expect, test } from "vitest";
import { compare } from "../../../../diff/index.ts";
import * as ours from "../../../../skia-canvas.ts";
import { ARIMO, pixelAt } from "../../../../text/testing/fonts.ts";
import { imageSizesOf } from "../../../../vector/testing/files.ts";
import { FONT, SCENES, SIZE } from "../testing/scenes.ts";

beforeAll(() => {
  for (const { FontLibrary } of [real, ours]) FontLibrary.use(FONT, [ARIMO]);
});

function drawn(library, scene) {
  const canvas = new library.Canvas(SIZE, SIZE, { gpu: false });
  scene(canvas.getContext("2d"), library);
  return canvas;
}

const pixelsOf = (canvas) => canvas.toBufferSync("png", { density: 2 });

/** By the project's own comparison, which allows for another rasterizer's edges. */
function expectAlike(actual, expected) {
  const { agrees, summary } = compare(pixelsOf(actual), pixelsOf(expected));
  expect(agrees, summary).toBe(true);
}

describe.each(Object.entries(SCENES))("%s", (name, scene) => {
  test("is as skia-canvas draws it", () => expectAlike(drawn(ours, scene), drawn(real, scene)));

  test.each(["pdf", "svg"])("is the same in %s, as skia-canvas reads that", async (format) => {
    const canvas = drawn(ours, scene);
    const file = canvas.toBufferSync(format);
    const image = await real.loadImage(file);
    expectAlike(
      drawn(real, (ctx) => ctx.drawImage(image, 0, 0)),
      canvas,
    );
    // Only pictures and gradients in perspective have to be pixels.
    if (format === "pdf")
      expect((await imageSizesOf(file)).length > 0).toBe(/(image|gradient) in perspective/.test(name));
  });
});

const TILT = [60, 30, 150, 50, 195, 190, 5, 170];

test("a projected circle passes through its projected points, where Skia's only comes near", () => {
  const matrix = new ours.Canvas(SIZE, SIZE).getContext("2d").createProjection(TILT);
  const circle = new ours.Path2D();
  circle.arc(100, 100, 90, 0, 2 * Math.PI);
  const inverse = matrix.inverse();
  for (const [x, y] of circle.transform(matrix).points(10)) {
    const point = inverse.transformPoint({ x, y });
    // Within 0.005 of a pixel on the device, which is up to three units here.
    expect(Math.abs(Math.hypot(point.x / point.w - 100, point.y / point.w - 100) - 90)).toBeLessThan(0.015);
  }
});

test("cells leave no seam at a density that splits pixels", () => {
  const canvas = drawn(ours, (ctx) => {
    ctx.setTransform(ctx.createProjection(TILT));
    ctx.drawImage(new ours.ImageData(Buffer.from([0, 0, 255, 128]), 1), 0, 0, SIZE, SIZE);
  });
  const { data } = canvas.getContext("2d").getImageData(60, 70, 80, 80, { density: 1.37 });
  // Up to four cells share a pixel, and each rounds its part.
  for (const alpha of new Set(data.filter((_, i) => i % 4 === 3))) expect(Math.abs(alpha - 128)).toBeLessThanOrEqual(2);
});

test("a texture, a pattern and a shadow work in perspective, and hit tests follow it", () => {
  const ctx = new ours.Canvas(SIZE, SIZE).getContext("2d");
  ctx.setTransform(ctx.createProjection(TILT));
  ctx.save();
  Object.assign(ctx, { shadowColor: "red", shadowOffsetX: -50 });
  ctx.fillStyle = ctx.createTexture(10, { line: 10, color: "blue" });
  ctx.fillRect(0, 0, SIZE, 100);
  ctx.restore();
  ctx.fillStyle = ctx.createPattern(new ours.ImageData(Buffer.from([0, 255, 0, 255]), 1), "repeat");
  ctx.rect(0, 100, SIZE, 100);
  ctx.fill();
  expect(
    [pixelAt(ctx, 100, 60), pixelAt(ctx, 30, 50), pixelAt(ctx, 100, 150)].map((pixel) =>
      pixel.map((level) => Math.round(level / 255)).join(""),
    ),
  ).toEqual(["0011", "1001", "0101"]);
  expect([ctx.isPointInPath(100, 90), ctx.isPointInPath(10, 110)]).toEqual([true, false]);
  expect(ctx.getTransform().transformPoint({ x: 0, y: 0 })).toMatchObject({ x: 60, y: 30, w: 1 });
});

test("too many tiles or markers are an error, and the canvas works afterwards", () => {
  const ctx = new ours.Canvas(SIZE, SIZE).getContext("2d");
  const path = new ours.Path2D("M0 0h1v1z");
  ctx.fillStyle = ctx.createTexture(0.01, { path });
  expect(() => ctx.fillRect(0, 0, SIZE, SIZE)).toThrow(/limited to \d+ tiles/);
  Object.assign(ctx, { lineDashMarker: path }).setLineDash([1e-6]);
  expect(() => ctx.strokeRect(0, 0, 9, 9)).toThrow(/limited to \d+ dash markers/);
  ctx.fillStyle = ctx.createTexture(1, { line: 2 });
  ctx.fillRect(-1e9, -1e9, 2e9, 2e9);
  expect(pixelAt(ctx, 5, 5)).toEqual([0, 0, 0, 255]);
});
