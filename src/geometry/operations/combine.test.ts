import { expect, test } from "vitest";
import { PATH } from "../../api/canvas-path.ts";
import { randomIntegers } from "../../codecs/testing/pictures.ts";
import { FillType, Path2D, PathOp } from "../../index.ts";
import { contoursOf } from "./contours.ts";
import { circle, filled, joined, randomSubpath, worstDifference } from "./testing/shapes.ts";

/** The rasterizer is within 7 levels where two curved edges meet in a pixel, in each of the pictures compared. */
const LEVELS = 14;

const combined = (a, b, operation) => new Path2D(a).op(b, operation);
/** The number of points in each curve, by contour. */
const shapeOf = (path) =>
  contoursOf(path[PATH]).map(({ curves }) => curves.map(({ points }) => points.length).join(""));

/**
 * In a pixel that both paths cover in part, their overlap is only known to lie between two bounds. Given the overlap,
 * though, every other operation's coverage follows exactly.
 */
function worstError(a, b) {
  const [inA, inB] = [a, b].map((path) => filled(path, path.getFillTypeString()));
  const both = filled(combined(a, b, PathOp.Intersect));
  const expected = {
    Intersect: (p, q, overlap) => Math.min(Math.max(overlap, p + q - 255), p, q),
    Union: (p, q, overlap) => p + q - overlap,
    Difference: (p, _, overlap) => p - overlap,
    ReverseDifference: (_, q, overlap) => q - overlap,
    Xor: (p, q, overlap) => p + q - 2 * overlap,
  };
  const errors = Object.entries(expected).flatMap(([name, level]) => {
    const result = combined(a, b, PathOp[name]);
    const levels = both.map((overlap, i) => level(inA[i], inB[i], overlap));
    return ["nonzero", "evenodd"].map((rule) => worstDifference(filled(result, rule), levels));
  });
  return Math.max(...errors);
}

const PAIRS = 50 * Number(process.env.FUZZ_RUNS ?? 1);

test.each([1, 2, 3, 4])("250 operations on shapes that often coincide fill the right pixels, seed %i", (seed) => {
  const next = randomIntegers(seed);
  for (let pair = 0; pair < PAIRS; pair++) {
    const shared = randomSubpath(next);
    const echoes = [
      () => new Path2D(),
      () => shared,
      () => new Path2D(shared).trim(next(5) / 10, 0.5 + next(6) / 10),
      () => new Path2D(shared).transform({ e: 10 ** -next(16), f: 10 ** -next(16) }),
      () => new Path2D(shared).op(randomSubpath(next), next(5)),
    ];
    const [a, b] = [shared, echoes[next(5)]()].map((echo) => {
      const path = joined(echo, ...Array.from({ length: next(3) }, () => randomSubpath(next)));
      path.setFillType(next(2));
      return path;
    });
    expect(worstError(a, b), `pair ${pair}: ${a.toSVGString()} and ${b.toSVGString()}`).toBeLessThanOrEqual(LEVELS);
  }
});

test("curves stay curves, and meet where they truly cross", () => {
  const lens = circle(0, 0, 50).op(circle(60, 0, 50), PathOp.Intersect);
  expect(shapeOf(lens)).toEqual(["3333"]);
  expect(lens.computeTightBounds()).toEqual([10, -40, 50, 40].map((value) => expect.closeTo(value, 9)));
  expect(lens.length).toBeCloseTo(200 * Math.acos(0.6), 8);
  const cut = new Path2D("M0 0C0 40 40 40 40 0").op(new Path2D("M0 0H20V50H0"), PathOp.Difference);
  expect(shapeOf(cut).map((curves) => [...curves].sort().join(""))).toEqual(["224"]);
});

test("one circle drawn from two starts is one circle", () => {
  const [a, b] = [circle(30, 30, 20), circle(30, 30, 20, 1)];
  expect(shapeOf(combined(a, b, PathOp.Union))).toEqual(["3333"]);
  expect(combined(a, b, PathOp.Xor).toSVGString()).toBe("");
});

test("shared edges vanish, and touching corners stay apart", () => {
  const square = (x, y) => new Path2D(`M${x} ${y}h0.3v0.3h-0.3z`);
  const wide = square(0.1, 0.1).op(square(0.4, 0.1), PathOp.Union);
  expect(shapeOf(wide)).toEqual(["2222"]);
  expect(wide.getBounds()).toEqual([0.1, 0.1, 0.7, 0.4]);
  expect(shapeOf(square(0, 0).op(square(0.3, 0.3), PathOp.Union))).toEqual(["2222", "2222"]);
  expect(shapeOf(square(0, 0).op(square(0.3, 0.3), PathOp.Intersect))).toEqual([]);
});

test("points that differ by rounding are one, on either side of a power of two", () => {
  const [left, right] = [`M0 0L${32 - 4e-15} 16L0 32z`, "M60 0L32 16L60 32zM0 16H60V40z"].map(
    (data) => new Path2D(data),
  );
  expect(worstError(left, right)).toBeLessThanOrEqual(LEVELS);
});

test("empty paths, and paths with no area, are empty regions", () => {
  for (const data of ["", "M5 5", "M5 5z", "M0 0L9 9", "M0 0Q9 9 0 0z"]) {
    expect(new Path2D(data).simplify().toSVGString()).toBe("");
    expect(worstError(new Path2D(data), circle(9, 9, 5))).toBe(0);
  }
});

test("size does not matter, even when one path dwarfs the other", () => {
  for (const size of [1e-20, 1e-3, 1e6, 1e30]) {
    expect(circle(0, 0, size).op(circle(size, 0, size), PathOp.Union).length / size).toBeCloseTo((8 * Math.PI) / 3, 6);
  }
  const half = new Path2D("M-1e15 -1e15H30V1e15H-1e15z");
  expect(worstError(half, circle(30, 30, 0.9))).toBeLessThanOrEqual(LEVELS);
  expect(() => new Path2D("M0 0L1e200 0L0 5").simplify()).toThrow(/coordinates of at most/);
});

test("hundreds of edges through one point, or along one line, are settled", () => {
  const [star, comb] = [new Path2D(), new Path2D()];
  for (let i = 0; i < 150; i++) {
    const [x, y] = [30 * Math.cos(i), 30 * Math.sin(i)];
    star.addPath(new Path2D(`M${32.1 + x} ${31.7 + y}L${32.1 - x} ${31.7 - y}l0.1 0.1z`));
    comb.addPath(new Path2D(`M${i / 7} ${i / 21}L${30 + i / 7} ${10 + i / 21}L${i / 3} 60z`));
  }
  for (const path of [star, comb]) {
    expect(worstDifference(filled(new Path2D(path).simplify(), "evenodd"), filled(path))).toBeLessThanOrEqual(LEVELS);
  }
});

test("asWinding and simplify go by the fill type", () => {
  const rings = () => joined(circle(32, 32, 30), circle(32, 32, 20), circle(40, 32, 20));
  expect(rings().asWinding().equals(rings())).toBe(true);
  expect(shapeOf(rings().simplify())).toEqual(["3333"]);
  const path = rings();
  path.setFillType(FillType.EvenOdd);
  expect(path.asWinding().getFillType()).toBe(FillType.Winding);
  expect(worstDifference(filled(path), filled(rings(), "evenodd"))).toBeLessThanOrEqual(LEVELS);
  path.setFillType(FillType.InverseWinding);
  expect(path.op(new Path2D(), PathOp.Union).getFillType()).toBe(FillType.InverseWinding);
  expect(() => path.op(path, 7)).toThrow("7 is not a member of PathOp");
});

test("a shape between an arc and its chord is inside the arc", () => {
  const holed = circle(32, 32, 30).op(circle(50, 50, 2), PathOp.Difference);
  expect(shapeOf(holed)).toEqual(["3333", "3333"]);
  expect(shapeOf(circle(32, 32, 30).op(circle(58, 58, 2), PathOp.Intersect))).toEqual([]);
});

test("errors do not build up over a chain of operations", () => {
  const next = randomIntegers(5);
  const circles = Array.from({ length: 80 }, () => circle(8 + next(480) / 10, 8 + next(480) / 10, 2 + next(4)));
  const odd = circles.reduce((path, other) => path.op(other, PathOp.Xor), new Path2D());
  expect(worstDifference(filled(odd), filled(joined(...circles), "evenodd"))).toBeLessThanOrEqual(LEVELS);
});

test.each(["Union", "Difference", "Xor", "Intersect", "ReverseDifference"])(
  "%s with an earlier result, whose far contours are passed over, is as with a new path",
  (name) => {
    const next = randomIntegers(6);
    const rings = Array.from({ length: 40 }, () => circle(next(64), next(64), 1 + next(5)));
    const earlier = joined(circle(32, 32, 30), ...rings);
    earlier.setFillType(FillType.EvenOdd);
    earlier.simplify();
    const grown = new Path2D(earlier);
    grown.rect(1, 1, 20, 20);
    for (const path of [earlier, grown, new Path2D(earlier).transform({ e: 7 })]) {
      for (const small of [circle(20, 24, 6), circle(1, 60, 2).simplify()]) {
        const expected = [combined(joined(path), small, PathOp[name]), combined(small, joined(path), PathOp[name])];
        const actual = [combined(path, small, PathOp[name]), combined(small, path, PathOp[name])];
        actual.forEach((result, i) => {
          expect(worstDifference(filled(result, "evenodd"), filled(expected[i]))).toBeLessThanOrEqual(LEVELS);
        });
      }
    }
  },
);

test("a curve that is crossed a thousand times in order is cut at each", () => {
  const teeth = new Path2D();
  for (let i = 0; i < 1000; i++) teeth.rect(i, -10, 0.5, 2000);
  expect(shapeOf(new Path2D("M-1 0Q500 900 1001 0z").op(teeth, PathOp.Intersect))).toHaveLength(1000);
});

test("too many crossings are an error, and the next operation works", () => {
  const grid = new Path2D();
  for (let i = 0; i < 400; i++) grid.addPath(new Path2D(`M${i} -1h0.5v500h-0.5zM-1 ${i}h500v0.5h-500z`));
  expect(() => grid.simplify()).toThrow(/too many curves or crossings/);
  expect(shapeOf(circle(0, 0, 5).simplify())).toEqual(["3333"]);
});
