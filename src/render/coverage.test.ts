import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { seededRandom } from "../../scripts/bench/random.ts";
import { Path2D } from "../index.ts";
import { StrokedPath } from "./stroke.ts";
import { alphasOf, context, PIPELINES, runs, tracePolygons, worstError } from "./testing/drawing.ts";
import {
  cubicPoints,
  dashPolyline,
  ellipsePoints,
  polygonCoverage,
  range,
  strokePieces,
} from "./testing/reference-coverage.ts";

const SIZE = 32;
/** Half a level of rounding, and half for each of two level edges that the reference's rows straddle. */
const STRAIGHT = 1.5;
/** Flattening may add 1.5 levels. */
const CURVED = 3;
/** Where curved edges meet in one pixel, their errors can add up. */
const MANY_CURVES = 4;
/** 32 lines of samples misplace a level edge by up to 4 levels, and a pixel can hold two. */
const SAMPLED = 8;
/** What the reference precision promises. */
const REFERENCE = 1;

const between = (least, most) => fc.integer({ min: 0, max: 1e6 }).map((n) => least + ((most - least) * n) / 1e6);
const anywhere = fc.noBias(fc.tuple(between(-6, SIZE + 6), between(-6, SIZE + 6)));
/** Points on a coarse grid make shared vertices, level edges and edges that lie on each other. */
const onGrid = fc.tuple(fc.nat(6), fc.nat(6)).map((point) => point.map((n) => n * 6.75 - 4.25));
const pointsOf = (point, minLength, maxLength) => fc.array(point, { minLength, maxLength, size: "max" });
const polygonsOf = (point) => fc.array(pointsOf(point, 3, 14), { minLength: 1, maxLength: 4 });
const rules = fc.constantFrom("nonzero", "evenodd");
const pens = fc.record({
  lineWidth: fc.noBias(fc.oneof(between(0.1, 2), between(2, 24))),
  lineCap: fc.constantFrom("butt", "round", "square"),
  lineJoin: fc.constantFrom("miter", "round", "bevel"),
  miterLimit: fc.constantFrom(1.2, 3.3, 10.1),
});
const roundPens = pens.map((pen) => ({ ...pen, lineCap: "round", lineJoin: "round" }));

function errorOf(draw, polygons, rule = "nonzero", options = {}) {
  const ctx = context(SIZE, SIZE, options);
  draw(ctx);
  return worstError(alphasOf(ctx), polygonCoverage(polygons, rule, SIZE), 255);
}

function fillError(polygons, rule, options) {
  const draw = (ctx) => {
    tracePolygons(ctx, polygons);
    ctx.fill(rule);
  };
  return errorOf(draw, polygons, rule, options);
}

function traceCubic(ctx, [start, ...controls]) {
  ctx.moveTo(...start);
  ctx.bezierCurveTo(...controls.flat());
}

const check = (count, ...parts) => fc.assert(fc.property(...parts), runs(count));

describe("fills cover the true area", () => {
  it.each(PIPELINES)("of polygons that cross themselves and each other (%s)", (_, options) => {
    check(60, polygonsOf(anywhere), rules, (polygons, rule) => {
      expect(fillError(polygons, rule, options)).toBeLessThan(STRAIGHT);
    });
  });

  it("of polygons that share vertices and edges", () => {
    check(150, polygonsOf(onGrid), rules, (polygons, rule) => {
      expect(fillError(polygons, rule)).toBeLessThan(STRAIGHT);
    });
  });

  it("of upright rectangles", () => {
    check(100, anywhere, anywhere, ([x0, y0], [x1, y1]) => {
      const corners = [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ];
      expect(errorOf((ctx) => ctx.fillRect(x0, y0, x1 - x0, y1 - y0), [corners])).toBeLessThan(STRAIGHT);
    });
  });

  it("of ellipses", () => {
    check(100, anywhere, fc.noBias(between(0.3, 20)), fc.noBias(between(0.3, 20)), ([x, y], radiusX, radiusY) => {
      const draw = (ctx) => {
        ctx.ellipse(x, y, radiusX, radiusY, 0, 0, 2 * Math.PI);
        ctx.fill();
      };
      expect(errorOf(draw, [ellipsePoints(x, y, radiusX, radiusY)])).toBeLessThan(CURVED);
    });
  });

  it("of cubic curves", () => {
    check(100, pointsOf(anywhere, 4, 4), rules, (controls, rule) => {
      const draw = (ctx) => {
        traceCubic(ctx, controls);
        ctx.fill(rule);
      };
      expect(errorOf(draw, [cubicPoints(controls)], rule)).toBeLessThan(CURVED);
    });
  });

  it("of a shape with too many crossings to untangle, by sampling", () => {
    const star = range(1201, (i) => [16.3 + 15 * Math.cos(i * 2.9), 15.8 + 15 * Math.sin(i * 2.9)]);
    expect(fillError([star], "nonzero")).toBeLessThan(SAMPLED);
    expect(fillError([star], "nonzero", { precision: "reference" })).toBeLessThan(REFERENCE);
  });

  it("of a shape as a clip, the same as filling it", () => {
    check(40, polygonsOf(anywhere), rules, (polygons, rule) => {
      const draw = (ctx) => {
        tracePolygons(ctx, polygons);
        ctx.clip(rule);
        ctx.fillRect(0, 0, SIZE, SIZE);
      };
      expect(errorOf(draw, polygons, rule)).toBeLessThan(STRAIGHT);
    });
  });

  it("across bands, on a canvas too wide for many rows at once", () => {
    const [wide, narrow] = [context(20_000, SIZE), context(SIZE)];
    for (const ctx of [wide, narrow]) {
      tracePolygons(ctx, [
        [
          [2.5, 1.2],
          [19_999.5, 3.4],
          [19_000, 9],
          [20.2, 11],
          [25.1, 30.7],
        ],
      ]);
      ctx.fill();
    }
    expect(wide.getImageData(0, 0, SIZE, SIZE).data).toEqual(narrow.getImageData(0, 0, SIZE, SIZE).data);
  });
});

describe("strokes cover the true area", () => {
  const strokeError = (pen, trace, pieces) => {
    const draw = (ctx) => {
      trace(Object.assign(ctx, pen));
      ctx.stroke();
    };
    return errorOf(draw, pieces);
  };

  it("of polylines, with every cap and join", () => {
    const polylines = fc.oneof(pointsOf(anywhere, 2, 8), pointsOf(onGrid, 2, 8));
    check(200, polylines, pens, fc.boolean(), (points, pen, isClosed) => {
      const trace = (ctx) => {
        tracePolygons(ctx, [points]);
        if (isClosed) ctx.closePath();
      };
      const tolerance = pen.lineCap === "round" || pen.lineJoin === "round" ? MANY_CURVES : STRAIGHT;
      expect(strokeError(pen, trace, strokePieces(points, pen, isClosed))).toBeLessThan(tolerance);
    });
  });

  it("of curves tighter than the pen, and of cusps", () => {
    const curves = fc.oneof(pointsOf(anywhere, 4, 4), pointsOf(onGrid, 4, 4));
    check(60, curves, roundPens, (controls, pen) => {
      const pieces = strokePieces(cubicPoints(controls, 300), pen);
      expect(strokeError(pen, (ctx) => traceCubic(ctx, controls), pieces)).toBeLessThan(MANY_CURVES);
    });
  });

  it.each([
    [4.36, [22.75, 22.75, 2.5, -4.25, 2.5, 2.5, 36.25, 29.5]],
    [8.29, [27.7653, 37.5732, 6.6197, -0.5433, 23.4057, 11.2363, 12.5561, 8.4191]],
  ])("of a curve that all but has a cusp, with a pen of %d", (lineWidth, numbers) => {
    const controls = range(4, (i) => numbers.slice(2 * i, 2 * i + 2));
    const pen = { lineWidth, lineCap: "round", lineJoin: "round" };
    const pieces = strokePieces(cubicPoints(controls, 300), pen);
    expect(strokeError(pen, (ctx) => traceCubic(ctx, controls), pieces)).toBeLessThan(CURVED);
  });

  it("of a rounded rectangle that is closed again, with no dot at its corner", () => {
    const [once, twice] = [context(SIZE, SIZE), context(SIZE, SIZE)];
    for (const ctx of [once, twice]) Object.assign(ctx, { lineWidth: 3, lineCap: "round" }).roundRect(4, 4, 24, 24, 12);
    twice.closePath();
    for (const ctx of [once, twice]) ctx.stroke();
    expect(alphasOf(twice)).toEqual(alphasOf(once));
  });

  it("of an arc narrower than its pen: a sector on each side of the centre", () => {
    const sectors = [
      [[16, 16], ...ellipsePoints(16, 16, 13, 13, 0.3, 2)],
      [[16, 16], ...ellipsePoints(16, 16, 7, 7, 0.3 + Math.PI, 2)],
    ];
    expect(strokeError({ lineWidth: 20 }, (ctx) => ctx.arc(16, 16, 3, 0.3, 2.3), sectors)).toBeLessThan(CURVED);
  });

  it("with an elliptical pen under a transform", () => {
    const linear = fc.noBias(fc.tuple(between(0.3, 2), between(-1, 1), between(-0.2, 0.2), between(-2, -0.7)));
    check(60, pointsOf(anywhere, 2, 5), pens, linear, (points, pen, [a, b, c, d]) => {
      const trace = (ctx) => {
        ctx.setTransform(a, b, c, d, 0, SIZE);
        tracePolygons(ctx, [points]);
      };
      const pieces = strokePieces(points, pen).map((piece) =>
        piece.map(([x, y]) => [a * x + c * y, b * x + d * y + SIZE]),
      );
      expect(strokeError(pen, trace, pieces)).toBeLessThan(MANY_CURVES);
    });
  });

  const patterns = fc.noBias(fc.tuple(between(0.5, 12), between(0.5, 12), between(0.5, 5), between(0.5, 5)));
  const dashedError = (pen, pattern, offset, trace, points) => {
    const pieces = dashPolyline(points, pattern, offset).flatMap((dash) => strokePieces(dash, pen));
    const dashed = (ctx) => {
      ctx.setLineDash(pattern);
      ctx.lineDashOffset = offset;
      trace(ctx);
    };
    return strokeError(pen, dashed, pieces);
  };

  it("of dashed polylines, also where they leave the canvas", () => {
    const far = fc.noBias(fc.tuple(between(-300, 300), between(-300, 300)));
    check(
      60,
      pointsOf(fc.oneof(anywhere, far), 2, 5),
      pens,
      patterns,
      fc.noBias(between(0, 40)),
      (points, pen, pattern, offset) => {
        expect(dashedError(pen, pattern, offset, (ctx) => tracePolygons(ctx, [points]), points)).toBeLessThan(
          MANY_CURVES,
        );
      },
    );
  });

  it("of a dash across a cusp, which is round whatever the join", () => {
    const [solid, dashed] = [context(SIZE), context(SIZE)];
    dashed.setLineDash([100, 1]);
    for (const ctx of [solid, dashed]) Object.assign(ctx, { lineWidth: 6 }).stroke(new Path2D("M4 4Q36 20 4 4"));
    expect(worstError(alphasOf(dashed), alphasOf(solid))).toBeLessThan(CURVED);
  });

  it("of dashed curves", () => {
    check(30, pointsOf(anywhere, 4, 4), roundPens, patterns, (controls, pen, pattern) => {
      const trace = (ctx) => traceCubic(ctx, controls);
      expect(dashedError(pen, pattern, 0, trace, cubicPoints(controls, 500))).toBeLessThan(MANY_CURVES);
    });
  });
});

describe("dense strokes cover the true area", () => {
  const thinPens = fc.tuple(pens, fc.noBias(between(0.2, 5))).map(([pen, lineWidth]) => ({ ...pen, lineWidth }));
  /** Steps along the axes and straight back make level strips, and joins of no angle and of half a turn. */
  const steps = fc.oneof(
    fc.noBias(fc.tuple(between(-0.8, 0.8), between(-0.8, 0.8))),
    fc.tuple(fc.integer({ min: -1, max: 1 }), fc.integer({ min: -1, max: 1 })).map((step) => step.map((n) => n / 4)),
  );
  function walkFrom(start, moves) {
    const points = [start];
    for (const [dx, dy] of moves) points.push([points.at(-1)[0] + dx, points.at(-1)[1] + dy]);
    return points;
  }

  function strokeOf(lines, pen, isClosed, options) {
    const draw = (ctx) => {
      for (const points of lines) {
        for (const [i, point] of points.entries()) ctx[i === 0 ? "moveTo" : "lineTo"](...point);
        if (isClosed) ctx.closePath();
      }
      Object.assign(ctx, pen).stroke();
    };
    return errorOf(
      draw,
      lines.flatMap((points) => strokePieces(points, pen, isClosed)),
      "nonzero",
      options,
    );
  }

  it("of coastlines, with every cap and join", () => {
    const sampled = vi.spyOn(StrokedPath.prototype, "paint");
    check(150, anywhere, pointsOf(steps, 30, 60), thinPens, fc.boolean(), (start, moves, pen, isClosed) => {
      expect(strokeOf([walkFrom(start, moves)], pen, isClosed)).toBeLessThan(SAMPLED);
    });
    expect(sampled.mock.contexts.filter((shape) => shape.isDense).length).toBeGreaterThan(50);
    sampled.mockRestore();
  });

  it("of round coastlines, by pens on both sides of the widest that is sampled in stretches", () => {
    const widths = fc.oneof(fc.constantFrom(1e-3, 1, 2, 3, 3.01), fc.noBias(between(0.05, 3.5)));
    // A few long steps end a stretch, or reach its far corner at once.
    const leaps = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -4, max: 4 }));
    const moves = pointsOf(fc.oneof({ arbitrary: steps, weight: 8 }, { arbitrary: leaps, weight: 1 }), 30, 90);
    check(80, anywhere, moves, widths, fc.boolean(), (start, walk, lineWidth, isClosed) => {
      const pen = { lineWidth, lineCap: "round", lineJoin: "round" };
      expect(strokeOf([walkFrom(start, walk)], pen, isClosed)).toBeLessThan(SAMPLED);
    });
  });

  it("of shallow segments among them, at any height", () => {
    const pen = { lineWidth: 1, lineCap: "round", lineJoin: "round" };
    const rough = range(16, (i) => [0.1, i % 2 ? -0.3 : 0.3]);
    const errors = range(128, (i) =>
      strokeOf([walkFrom([4, 9 + i / 4096], [...rough, [1.9, 0.04], [1.9, 0.04]])], pen),
    );
    // Each edge has a pixel to itself: half a line of samples, and rounding.
    expect(Math.max(...errors)).toBeLessThan(4.5);
  });

  it.each(["butt", "round", "square"])("of long lines from far outside, with %s caps", (lineCap) => {
    const random = seededRandom(3);
    const pen = { lineWidth: 0.3, lineCap, lineJoin: "miter" };
    const somewhere = () => [400 * random() - 200, 400 * random() - 200];
    const lines = [
      ...range(600, () => range(3, somewhere)),
      [
        [-900, 7.2],
        [900, 7.2],
      ],
      [
        [9.1, -900],
        [9.1, 900],
      ],
    ];
    expect(strokeOf(lines, pen, false)).toBeLessThan(SAMPLED);
  });

  it("and within 1 level at the reference precision", () => {
    const random = seededRandom(4);
    const series = range(1100, (i) => [i / 33, 16 + 6 * Math.sin(i / 90) + 5 * random()]);
    const pen = { lineWidth: 0.5, lineCap: "round", lineJoin: "round" };
    expect(strokeOf([series], pen, false)).toBeLessThan(SAMPLED);
    expect(strokeOf([series], pen, false, { precision: "reference" })).toBeLessThan(REFERENCE);
  });
});

it("curves are within 1 level at the reference precision", () => {
  check(25, pointsOf(anywhere, 4, 4), roundPens, (controls, pen) => {
    const draw = (ctx) => {
      traceCubic(Object.assign(ctx, pen), controls);
      ctx.stroke();
    };
    const pieces = strokePieces(cubicPoints(controls, 600), pen);
    expect(errorOf(draw, pieces, "nonzero", { precision: "reference" })).toBeLessThan(REFERENCE);
  });
});

it("a long path, which is drawn in slabs, has the pixels of its parts", () => {
  const random = seededRandom(6);
  // Apart from each other, and tall enough to cross slabs or to miss them.
  const parts = range(320, (i) => {
    const [x, y, height] = [8 + 12 * (i % 80), 90 * Math.floor(i / 80) - 20, 75 * random()];
    return new Path2D(`M${x} ${y}c5 9 -5 ${height / 2} 3 ${height}q-4 -5 -6 -2l1 -9a3 3 0 0 1 1 -4${i % 2 ? "z" : ""}`);
  });
  const whole = new Path2D();
  for (const part of parts) whole.addPath(part);
  for (const method of ["fill", "stroke"]) {
    const [once, singly] = [context(980, 300), context(980, 300)];
    for (const ctx of [once, singly]) ctx.miterLimit = 2;
    once[method](whole);
    for (const part of parts) singly[method](part);
    // Sums of floats in another order may round the other way.
    expect(worstError(alphasOf(once), alphasOf(singly))).toBeLessThanOrEqual(1);
  }
});

it("one long subpath, most of which each slab passes over, has the pixels of its parts", () => {
  const random = seededRandom(7);
  const points = range(3001, (i) => [20 + 15 * Math.sin(i / 40) + random() / 20, i / 5 - 10]);
  const [once, singly] = [context(40, 576), context(40, 576)];
  const fillRibbon = (ctx, stretch) => {
    ctx.beginPath();
    for (const point of [...stretch, [0, stretch.at(-1)[1]], [0, stretch[0][1]]]) ctx.lineTo(...point);
    ctx.fill();
  };
  fillRibbon(once, points);
  // These meet between rows of pixels.
  for (let i = 0; i < 3000; i += 250) fillRibbon(singly, points.slice(i, i + 251));
  // Sums of floats in another order may round the other way.
  expect(worstError(alphasOf(once), alphasOf(singly))).toBeLessThanOrEqual(1);
});
