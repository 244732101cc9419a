import { describe, expect, test } from "vitest";
import { PATH } from "../canvas-path.ts";
import { PICTURE } from "../image-source.ts";
import { Path2D } from "../index.ts";
import { BLACK, CLEAR, domException, GREEN, newContext, pixelAt, RED, redAndGreen } from "../testing/drawing.ts";

const PATH_CALLS = {
  moveTo: 2,
  lineTo: 2,
  quadraticCurveTo: 4,
  bezierCurveTo: 6,
  arcTo: 5,
  rect: 4,
  roundRect: 4,
  arc: 5,
  ellipse: 7,
};
const RECT_CALLS = { fillRect: 4, strokeRect: 4, clearRect: 4 };

describe("arguments", () => {
  test.each(Object.entries({ ...PATH_CALLS, ...RECT_CALLS }))(
    "%s needs %d, converted once in order",
    (method, count) => {
      const ctx = newContext();
      const order = [];
      const values = Array.from({ length: count }, (_, index) => ({ valueOf: () => order.push(index) }));
      expect(() => ctx[method](...values.slice(1))).toThrow(`${method} needs ${count} arguments`);
      ctx[method](...values);
      expect(order).toEqual([...values.keys()]);
      expect(() => ctx[method](1n, ...values.slice(1))).toThrow(TypeError);
    },
  );

  test.each(Object.entries(PATH_CALLS))("%s does nothing if any is not finite", (method, count) => {
    const path = new Path2D();
    for (let index = 0; index < count; index++) path[method](...new Array(count).fill(1).with(index, Infinity));
    expect(path[PATH].isEmpty).toBe(true);
  });

  test("one that resizes the canvas mid-call draws on the new pixels", () => {
    const ctx = newContext();
    ctx.fillStyle = "red";
    ctx.fillRect(0, 0, 40, { valueOf: () => Object.assign(ctx.canvas, { width: 40 }).width });
    expect(pixelAt(ctx, 39, 0)).toEqual(BLACK);
  });

  test("a negative radius is an error", () => {
    const ctx = newContext();
    expect(() => ctx.arc(0, 0, -1, 0, 1)).toThrow(domException("IndexSizeError"));
    expect(() => ctx.arcTo(0, 0, 1, 1, -1)).toThrow(domException("IndexSizeError"));
    expect(() => ctx.ellipse(0, 0, 1, -1, 0, 0, 1)).toThrow(domException("IndexSizeError"));
    expect(() => ctx.createRadialGradient(0, 0, 1, 0, 0, -1)).toThrow(domException("IndexSizeError"));
    expect(() => ctx.roundRect(0, 0, 1, 1, { y: -1 })).toThrow(RangeError);
  });
});

describe("paths", () => {
  test.each([
    [8, [false, false, false, false]],
    [
      [8, 0],
      [false, true, false, true],
    ],
    [
      [0, { x: 8, y: 8 }, 0],
      [true, false, true, false],
    ],
    [
      [0, 0, 0, 8],
      [true, true, true, false],
    ],
  ])("roundRect spreads the radii %j over the corners", (radii, square) => {
    const ctx = newContext();
    ctx.roundRect(0, 0, 20, 20, radii);
    const corners = [
      [1, 1],
      [19, 1],
      [19, 19],
      [1, 19],
    ];
    expect(corners.map(([x, y]) => ctx.isPointInPath(x, y))).toEqual(square);
    expect(() => ctx.roundRect(0, 0, 1, 1, [])).toThrow("1 to 4 radii");
  });

  test("fill, clip and isPointInPath take a rule, with or without a Path2D", () => {
    const ring = new Path2D("M0 0h20v20h-20zM5 5h10v10h-10z");
    const ctx = newContext();
    expect([ctx.isPointInPath(ring, 9, 9), ctx.isPointInPath(ring, 9, 9, "evenodd")]).toEqual([true, false]);
    ctx.clip(ring, "evenodd");
    ctx.fill(ring);
    expect([pixelAt(ctx, 1, 1), pixelAt(ctx, 9, 9)]).toEqual([BLACK, CLEAR]);
    ctx.beginPath();
    ctx.clip("nonzero");
    ctx.clearRect(0, 0, 20, 20);
    expect(pixelAt(ctx, 1, 1)).toEqual(BLACK);
    expect(() => ctx.fill("odd")).toThrow(/nonzero, evenodd/);
    expect(() => ctx.fill(ctx, "nonzero")).toThrow(/Path2D/);
    expect(() => ctx.stroke(undefined)).toThrow(/Path2D/);
  });

  test("a Path2D takes the transform when it is used", () => {
    const line = new Path2D("M0 .5H5");
    const ctx = newContext();
    ctx.translate(10, 10);
    ctx.stroke(line);
    expect([pixelAt(ctx, 12, 10), ctx.isPointInStroke(line, 12, 10.5)]).toEqual([BLACK, true]);
    expect([ctx.isPointInStroke(12, 10.5), ctx.isPointInStroke(line, NaN, 0)]).toEqual([false, false]);
  });

  test("a Path2D copies another, and adds itself through a transform", () => {
    const original = new Path2D("M0 0h2v2h-2");
    original.closePath();
    const copy = new Path2D(original);
    copy.addPath(copy, { e: 10 });
    copy.addPath(copy, { f: NaN });
    const ctx = newContext();
    expect([ctx.isPointInPath(copy, 11, 1), ctx.isPointInPath(original, 11, 1)]).toEqual([true, false]);
  });
});

describe("gradients", () => {
  test("sort their stops, and take more while they are the style", () => {
    const ctx = newContext();
    const gradient = ctx.createLinearGradient(0, 0, 20, 0);
    ctx.fillStyle = gradient;
    gradient.addColorStop(1, "lime");
    gradient.addColorStop(0.5, "red");
    ctx.fillRect(0, 0, 20, 1);
    gradient.addColorStop(0.5, "lime");
    ctx.fillRect(0, 1, 20, 1);
    expect(ctx.fillStyle).toBe(gradient);
    expect([pixelAt(ctx, 5, 1), pixelAt(ctx, 12, 1)]).toEqual([RED, GREEN]);
    expect(pixelAt(ctx, 12, 0)).not.toEqual(GREEN);
  });

  test.each([
    ["red", {}, [127, 127, 0]],
    ["color(srgb 1 0 0)", {}, [208, 168, 0]],
    ["color(srgb 1 0 0)", { gammaCorrect: true }, [188, 188, 0]],
  ])("from %s to lime, with %j, pass through %j", (first, settings, expected) => {
    const ctx = newContext(settings);
    ctx.fillStyle = ctx.createLinearGradient(0, 0, 19, 0);
    ctx.fillStyle.addColorStop(0, first);
    ctx.fillStyle.addColorStop(1, "lime");
    ctx.fillRect(0, 0, 20, 1);
    // The middle falls between two levels, so rounding or dither may take either.
    const errors = expected.map((level, channel) => Math.abs(pixelAt(ctx, 9, 0)[channel] - level));
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  });

  test("refuse bad numbers and colours", () => {
    const ctx = newContext();
    const gradient = ctx.createConicGradient(0, 0, 0);
    expect(() => gradient.addColorStop(2, "red")).toThrow(domException("IndexSizeError"));
    expect(() => gradient.addColorStop(0, "rouge")).toThrow(domException("SyntaxError"));
    expect(() => gradient.addColorStop(NaN, "red")).toThrow(TypeError);
    expect(() => ctx.createRadialGradient(0, 0, 1, 0, Infinity, 2)).toThrow(/y1 must be a finite number/);
  });
});

describe("images", () => {
  test("a pattern is a snapshot, repeated and transformed as asked", () => {
    const source = redAndGreen();
    const ctx = newContext();
    ctx.fillStyle = ctx.createPattern(source, "repeat-x");
    ctx.fillStyle.setTransform({ e: 1 });
    source.width = 2;
    ctx.fillRect(0, 0, 20, 20);
    expect([pixelAt(ctx, 4, 0), pixelAt(ctx, 4, 2)]).toEqual([GREEN, CLEAR]);
    expect(() => ctx.createPattern(source, undefined)).toThrow(domException("SyntaxError"));
    expect(ctx.createPattern({ [PICTURE]: () => null }, null)).toBeNull();
  });

  test.each([
    [[3, 0], 4],
    [[0, 0, 8, 1], 4],
    [[8, 1, -8, -1], 4],
    [[1, 0, 1, 1, 4, 0, 2, 1], 4],
  ])("drawImage with %j puts green at %d", (numbers, x) => {
    const ctx = Object.assign(newContext(), { imageSmoothingEnabled: false });
    ctx.drawImage(redAndGreen(), ...numbers);
    expect(pixelAt(ctx, x, 0)).toEqual(GREEN);
    expect(pixelAt(ctx, x - 1, 0)).not.toEqual(GREEN);
  });

  test("drawImage refuses other argument counts and foreign images", () => {
    expect(() => newContext().drawImage(redAndGreen(), 0, 0, 1)).toThrow("3, 5 or 9");
    expect(() => newContext().drawImage({ width: 1, height: 1 }, 0, 0)).toThrow(/must be a Canvas/);
  });
});
