import { describe, expect, it } from "vitest";
import { createCanvas, ImageData, Path2D } from "../index.ts";
import { createScaledCanvas } from "./scale.ts";

/** The pixels of `draw` on a 16×16 scene at twice the size, and of `drawLarge` on a plain 32×32 canvas. */
function expectSame(draw, drawLarge) {
  const [scaled, plain] = [scaledContext(), createCanvas(32, 32).getContext("2d")];
  draw(scaled);
  drawLarge(plain);
  expect(plain.canvas.data().some(Boolean)).toBe(true);
  expect(scaled.canvas.data()).toEqual(plain.canvas.data());
}

const scaledContext = () => createScaledCanvas({ width: 16, height: 16 }, 2).getContext("2d");

describe("a scaled context", () => {
  it.each([
    ["nothing", () => {}],
    ["resetTransform", (ctx) => ctx.resetTransform()],
    ["reset", (ctx) => ctx.reset()],
    ["setTransform", (ctx) => ctx.setTransform(1, 0, 0, 1, 0, 0)],
    ["an ignored setTransform", (ctx) => ctx.setTransform(Number.NaN, 0, 0, 1, 0, 0)],
    ["a refused setTransform", (ctx) => expect(() => ctx.setTransform(1, 2)).toThrow(TypeError)],
    ["a round trip of the transform", (ctx) => ctx.setTransform(ctx.getTransform())],
    ["a resize", (ctx) => Object.assign(ctx.canvas, { width: 16, height: 16 })],
  ])("keeps its scale after %s", (_, act) => {
    const draw = (ctx) => {
      act(ctx);
      ctx.fillRect(1, 2, ctx.canvas.width / 2, 4);
    };
    expectSame(draw, (ctx) => ctx.fillRect(2, 4, 16, 8));
  });

  it("scales shadows and filters", () => {
    const drawAt = (n) => (ctx) => {
      Object.assign(ctx, { shadowColor: "red", shadowBlur: 2 * n, shadowOffsetX: n, shadowOffsetY: -n });
      ctx.filter = `blur(${0.5 * n}px) drop-shadow(${-n}px ${n}px #11c) opacity(0.8)`;
      ctx.fillRect(4 * n, 4 * n, 6 * n, 6 * n);
    };
    expectSame(drawAt(1), drawAt(2));
  });

  it("reads back what was set, and hit-tests, in the scene's units", () => {
    const ctx = Object.assign(scaledContext(), { shadowBlur: 3, filter: "blur(2px)" });
    ctx.translate(1, 2);
    expect([ctx.shadowBlur, ctx.filter, ctx.getTransform().a, ctx.getTransform().f]).toEqual([3, "blur(2px)", 1, 2]);
    ctx.rect(4, 4, 2, 2);
    expect([ctx.isPointInPath(6, 7), ctx.isPointInPath(12, 14)]).toEqual([true, false]);
    expect(ctx.isPointInStroke(new Path2D("M0 4H9"), 3, 6)).toBe(true);
  });

  it("puts and gets pixels in the scene's units", () => {
    const image = new ImageData(new Uint8ClampedArray([255, 0, 0, 255, 0, 0, 0, 255]), 2, 1);
    expectSame(
      (ctx) => ctx.putImageData(image, 3, 4, 1, 0, 1, 1),
      (ctx) => ctx.fillRect(8, 8, 2, 2),
    );
    const ctx = scaledContext();
    ctx.putImageData(image, 3, 4);
    expect(ctx.getImageData(3, 4, 2, 1).data).toEqual(image.data);
  });
});
