import { expect, test } from "vitest";
import { createCanvas, FillType, Path2D } from "../../index.ts";

const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

function tiltedEllipse() {
  const path = new Path2D();
  path.ellipse(50, 40, 30, 10, 0.5, 0.3, 7);
  return path;
}

test("toSVGString writes lines and curves as they were given", () => {
  const data = "M1 1L2 -3Q2 3 4 5.5C1 2 3 4 5 6ZM0.1 0L7 7";
  expect(new Path2D(data).toSVGString()).toBe(data);
});

test("an arc draws the same after a trip through toSVGString", () => {
  const [before, after] = [tiltedEllipse(), new Path2D(tiltedEllipse().toSVGString())].map((path) => {
    const ctx = createCanvas(100, 80).getContext("2d");
    ctx.fill(path);
    return ctx.getImageData(0, 0, 100, 80).data;
  });
  // The two are flattened at different points, which costs each up to 2 levels.
  expect(Math.max(...before.map((level, i) => Math.abs(level - after[i])))).toBeLessThanOrEqual(4);
});

test("getBounds holds the control points, and computeTightBounds only the curve", () => {
  const cubic = new Path2D("M0 0C0 8 10 8 10 0M99 99");
  expect([cubic.getBounds(), cubic.computeTightBounds()]).toEqual([
    [0, 0, 10, 8],
    [0, 0, 10, 6],
  ]);
  expect(new Path2D("M0 0Q-4 5 0 10L1 10").computeTightBounds()).toEqual([-2, 0, 1, 10]);
  expect(new Path2D().getBounds()).toEqual([0, 0, 0, 0]);
  const [x, y] = [
    Math.hypot(30 * Math.cos(0.5), 10 * Math.sin(0.5)),
    Math.hypot(30 * Math.sin(0.5), 10 * Math.cos(0.5)),
  ];
  expect(tiltedEllipse().computeTightBounds()).toEqual(closeTo([50 - x, 40 - y, 50 + x, 40 + y]));
});

test("transform changes the path itself, which can then go on", () => {
  const path = new Path2D("M1 1L2 3");
  expect(path.transform({ a: 2, d: 2, e: 1 }).transform({ a: NaN })).toBe(path);
  path.lineTo(0, 0);
  expect(path.toSVGString()).toBe("M3 2L5 6L0 0");
});

test("paths are equal when their segments and fill types are", () => {
  const [path, same] = [tiltedEllipse(), tiltedEllipse()];
  expect([path.equals(same), path.equals(new Path2D()), path.getFillTypeString()]).toEqual([true, false, "nonzero"]);
  path.setFillType(FillType.EvenOdd);
  expect([path.equals(same), path.getFillTypeString()]).toEqual([false, "evenodd"]);
});

test("a path that is added unmoved leaves the other as its segments would", () => {
  const parts = ["M1 1h2M7 7", "", "M2 2h5v5z", "M9 9", "M3 3Q4 0 5 3", "M0 0h1z"].map((data) => new Path2D(data));
  const [copied, walked] = [new Path2D(), new Path2D()];
  for (const part of parts) {
    copied.addPath(part);
    walked.addPath(part, { a: 1 });
    const [ours, theirs] = [copied, walked].map((path) => new Path2D(path));
    for (const path of [ours, theirs]) path.lineTo(20, 20);
    expect([ours.toSVGString(), copied.equals(walked)]).toEqual([theirs.toSVGString(), true]);
  }
  for (const path of [copied, walked]) path.lineTo(8, 8);
  expect(copied.equals(walked)).toBe(true);
});
