import { describe, expect, test } from "vitest";
import { randomIntegers } from "../../codecs/testing/pictures.ts";
import { Path2D, StrokeCap, StrokeJoin } from "../../index.ts";
import { circle, coverage, filled, randomSubpath, worstDifference } from "./testing/shapes.ts";

/** The rasterizer is within 7 levels where two curved edges meet in a pixel, in each of the pictures compared. */
const LEVELS = 14;
const CASES = 300 * Number(process.env.FUZZ_RUNS ?? 1);
const square = () => new Path2D("M0 0H100V100H0Z");

function randomPen(next, widths) {
  const [cap, join] = [StrokeCap, StrokeJoin].map((styles) => Object.keys(styles)[next(3)]);
  const [width, miterLimit] = [widths[next(widths.length)], 1.5 + 3 * next(4)];
  return {
    options: { width, miterLimit, cap: StrokeCap[cap], join: StrokeJoin[join] },
    style: { lineWidth: width, miterLimit, lineCap: cap.toLowerCase(), lineJoin: join.toLowerCase() },
  };
}

describe("stroke", () => {
  test("fills as the stroke draws, and still does once simplified", () => {
    const next = randomIntegers(1);
    for (let i = 0; i < CASES; i++) {
      const [path, { options, style }] = [randomSubpath(next), randomPen(next, [0.5, 3, 10, 16, 40])];
      const drawn = coverage((ctx) => Object.assign(ctx, style).stroke(path), 4);
      const outline = new Path2D(path).stroke(options);
      const name = `${path.toSVGString()} ${JSON.stringify(style)}`;
      expect.soft(worstDifference(filled(outline), drawn), name).toBeLessThanOrEqual(LEVELS);
      expect.soft(worstDifference(filled(outline.simplify(), "evenodd"), drawn), name).toBeLessThanOrEqual(LEVELS);
    }
  });

  test("of an arc is made of exact arcs", () => {
    const ring = circle(0, 0, 50);
    ring.closePath();
    expect(ring.stroke({ width: 20 }).length).toBeCloseTo(200 * Math.PI, 8);
  });

  test("of any width ends", () => {
    for (const width of [1e-30, 1e9, 1e90]) {
      expect(new Path2D("M0 0C90 60 0 60 90 0q9 9 0 20").stroke({ width }).length).toBeGreaterThan(width);
    }
  });
});

describe("measuring", () => {
  test("finds lengths that are known", () => {
    expect(circle(5, 5, 100).length).toBeCloseTo(200 * Math.PI, 8);
    expect(new Path2D("M0 0Q0.5 0 1 1").length).toBeCloseTo(Math.sqrt(5) / 2 + Math.asinh(2) / 4, 10);
    // It runs out to 40/3 and back to 10.
    expect(new Path2D("M0 0Q20 0 10 0").length).toBeCloseTo(50 / 3, 8);
    expect(new Path2D("M0 0h3v4zM50 50h1").length).toBe(13);
  });

  test("finds points and directions by distance", () => {
    const path = circle(0, 0, 10);
    for (const distance of [0, 7, 30]) {
      const angle = distance / 10;
      expect(path.positionAt(distance)).toEqual({
        x: expect.closeTo(10 * Math.cos(angle), 8),
        y: expect.closeTo(10 * Math.sin(angle), 8),
      });
      expect(Math.cos(path.tangentAt(distance) - angle - Math.PI / 2)).toBeCloseTo(1, 12);
    }
    expect(new Path2D("M0 0C0 0 5 5 9 0").tangentAt(0)).toBeCloseTo(Math.PI / 4, 6);
  });

  test("stops at the ends, counts back from the last, and follows a path that grows", () => {
    const path = new Path2D("M0 0h10M0 5h10");
    expect([15, 99, -1, -99, NaN].map((at) => path.positionAt(at))).toEqual([
      { x: 5, y: 5 },
      { x: 10, y: 5 },
      { x: 9, y: 5 },
      { x: 0, y: 0 },
      null,
    ]);
    path.lineTo(10, 10);
    expect(path.length).toBe(25);
    expect([new Path2D().length, new Path2D("M1 1").positionAt(0), new Path2D().tangentAt(0)]).toEqual([0, null, null]);
  });
});

describe("dash", () => {
  test("gives the dashes that a stroke has", () => {
    const next = randomIntegers(2);
    for (let i = 0; i < CASES / 3; i++) {
      const [path, { style }] = [randomSubpath(next), randomPen(next, [1, 3])];
      // Lengths with no common measure keep the dashes' ends off the corners.
      const [on, off, phase] = [next(4) * Math.PI, (1 + next(3)) * Math.E, (next(9) - 4.5) * Math.SQRT2];
      const drawn = coverage((ctx) => {
        ctx.setLineDash([on, off]);
        Object.assign(ctx, style, { lineDashOffset: phase }).stroke(path);
      });
      const cut = coverage((ctx) => Object.assign(ctx, style).stroke(new Path2D(path).dash(on, off, phase)));
      expect
        .soft(worstDifference(cut, drawn), `${path.toSVGString()} ${[on, off, phase]} ${JSON.stringify(style)}`)
        .toBeLessThanOrEqual(LEVELS);
    }
  });

  test("joins the last dash of a closed path to the first, and refuses endless ones", () => {
    expect(square().dash(150, 100, 0).toSVGString()).toBe("M50 100L0 100L0 0L100 0L100 50");
    expect(square().dash(0, 0, 0).equals(square())).toBe(true);
    expect(() => square().dash(1e-9, 1e-9, 0)).toThrow(/at most 1048576 dashes/);
  });
});

test("trim keeps a share of the length, or the rest", () => {
  expect(square().trim(0.1, 0.6).toSVGString()).toBe("M40 0L100 0L100 100L60 100");
  expect(square().trim(0.1, 0.6, true).toSVGString()).toBe("M60 100L0 100L0 0L40 0");
  expect(square().trim(0.6, 0.1).toSVGString()).toBe("");
  expect(square().trim(-1, 2).equals(square())).toBe(true);
  expect(new Path2D("M0 0h10M0 5h10").trim(0.25, 0.75).toSVGString()).toBe("M5 0L10 0M0 5L5 5");
  expect(circle(0, 0, 10).trim(0.1, 0.4).length).toBeCloseTo(6 * Math.PI, 8);
});

test("round bends corners, and only corners", () => {
  expect(square().round(10).toSVGString()).toBe(
    "M10 0L90 0Q100 0 100 10L100 90Q100 100 90 100L10 100Q0 100 0 90L0 10Q0 0 10 0Z",
  );
  expect(new Path2D("M0 0H10V100").round(20).toSVGString()).toBe("M0 0L5 0Q10 0 10 20L10 100");
  expect(circle(0, 0, 9).round(3).toSVGString()).toBe(circle(0, 0, 9).toSVGString());
  const blunted = new Path2D("M0 0Q50 50 100 0Z").round(10);
  const turns = Array.from({ length: 2000 }, (_, i) =>
    Math.cos(blunted.tangentAt((i + 1) / 10) - blunted.tangentAt(i / 10)),
  );
  expect(Math.min(...turns)).toBeGreaterThan(0.99);
});
