import { expect, test } from "vitest";
import { Path } from "./path.ts";
import { addSvgPath } from "./svg-path.ts";

function parse(data) {
  const path = new Path();
  addSvgPath(path, data);
  return Array.from(path.data.subarray(0, path.length));
}

/** The middle and the end of each conic after the opening move. */
function pointsOnArc(data) {
  const numbers = parse(data);
  const points = [];
  let [x0, y0] = numbers.slice(1, 3);
  for (let at = 3; at < numbers.length; at += 6) {
    const [x1, y1, x2, y2, weight] = numbers.slice(at + 1, at + 6);
    const middle = (from, control, to) => (from + 2 * weight * control + to) / (2 + 2 * weight);
    points.push([middle(x0, x1, x2), middle(y0, y1, y2)], [x2, y2]);
    [x0, y0] = [x2, y2];
  }
  return points;
}

test("builds what the same calls would", () => {
  const path = new Path();
  path.moveTo(1, 2);
  path.lineTo(3, 4);
  path.quadraticTo(5, 6, 7, 8);
  path.cubicTo(9, 10, 11, 12, 13, 14);
  path.close();
  expect(parse("M1 2L3 4Q5 6 7 8C9 10 11 12 13 14Z")).toEqual(Array.from(path.data.subarray(0, path.length)));
});

test.each([
  ["relative commands", "m1 2l1 1h2v3c1 1 2 2 3 3", "M1 2L2 3L4 3L4 6C5 7 6 8 7 9"],
  ["repeated moves as lines", "m1 1 2 2 3 3", "M1 1L3 3L6 6"],
  ["packed numbers", "M.5.5-1-2e1,+3 , 4", "M0.5 0.5L-1 -20L3 4"],
  ["packed flags", "M0 0a5 5 0 1010 0", "M0 0A5 5 0 1 0 10 0"],
  ["a mirrored cubic", "M0 0C1 1 2 2 3 0S5 5 6 0", "M0 0C1 1 2 2 3 0C4 -2 5 5 6 0"],
  ["mirrored quadratics", "M0 0Q1 1 2 0T4 0t2 0", "M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0"],
  ["nothing to mirror", "M0 0Q1 1 2 0S5 5 6 0T8 0", "M0 0Q1 1 2 0C2 0 5 5 6 0Q6 0 8 0"],
  ["a segment after a close", "M1 1L5 5zl1 0", "M1 1L5 5ZM1 1L2 1"],
  ["an arc with no radius", "M0 0A0 5 0 0 0 9 9", "M0 0L9 9"],
  ["an arc that goes nowhere", "M1 1L2 2A5 5 0 1 1 2 2", "M1 1L2 2"],
  ["a missing operand", "M0 0L1 1L2", "M0 0L1 1"],
  ["an unknown command", "M0 0L1 1X2 2L3 3", "M0 0L1 1"],
  ["numbers after a close", "M0 0L1 1Z2 2", "M0 0L1 1Z"],
  ["an overflow", "M0 0L1 1L1e999 0L3 3", "M0 0L1 1"],
  ["no opening move", "L1 1", ""],
])("reads %s", (_, data, plain) => expect(parse(data)).toEqual(parse(plain)));

test.each([
  ["0 1", [0, 10], 2],
  ["0 0", [10, 0], 2],
  ["1 1", [10, 0], 6],
  ["1 0", [0, 10], 6],
])("the flags %s choose the circle about %j", (flags, [x, y], count) => {
  const points = pointsOnArc(`M0 0A10 10 0 ${flags} 10 10`);
  expect(points).toHaveLength(count);
  for (const point of points) expect(Math.hypot(point[0] - x, point[1] - y)).toBeCloseTo(10, 9);
  expect(points.at(-1)).toEqual([10, 10]);
});

test("short radii grow in proportion, along the tilted axes", () => {
  for (const [x, y] of pointsOnArc("M0 -20A2 -1 90 0 1 0 20")) {
    expect(Math.hypot(x / 10, y / 20)).toBeCloseTo(1, 9);
    expect(x).toBeGreaterThanOrEqual(0);
  }
});

test("an arc of huge radius stays on its chord", () => {
  const [[x, y]] = pointsOnArc("M0 0A1e20 1e20 0 0 1 10 0");
  expect(Math.hypot(x - 5, y)).toBeLessThan(1e-9);
});

test("a mirrored control point that overflows ends the path", () => {
  expect(parse("M0 0Q0 0 1e308 0T1 1L2 2")).toEqual(parse("M0 0Q0 0 1e308 0"));
});

test("an arc that would overflow is its chord", () => {
  expect(parse("M1e308 0A1e308 1e308 0 1 1 1e308 1e300")).toEqual(parse("M1e308 0L1e308 1e300"));
});
