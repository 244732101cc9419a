// Holds what docs/rasterizer.md teaches against the kernel.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { meanWindings } from "../docs/rasterizer/accumulate.ts";
import { LOOP, outlineOfStroke, TRIANGLE } from "../scripts/figures/shapes.ts";
import { alphasOf, context, runs, tracePolygons, worstError } from "../src/render/testing/drawing.ts";

/** Half a level of rounding, and a little for the kernel's 32-bit sums. */
const ROUNDING = 0.51;
const SIZE = 40;

const scalar = (polygon, columns, rows) => meanWindings(polygon, columns, rows).flat().map(Math.abs);

function filled(polygon, columns, rows) {
  const ctx = context(columns, rows);
  tracePolygons(ctx, [polygon]);
  ctx.fill();
  return alphasOf(ctx);
}

test("the kernel gives a triangle the scalar accumulator's coverage", () => {
  // The coarse steps make level and upright edges, and corners on the sides of pixels.
  const within = (steps) => fc.noBias(fc.nat(steps)).map((step) => (SIZE * step) / steps);
  const triangles = (steps) => fc.array(fc.tuple(within(steps), within(steps)), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.oneof(triangles(1e6), triangles(16)), (corners) => {
      expect(worstError(filled(corners, SIZE, SIZE), scalar(corners, SIZE, SIZE), 255)).toBeLessThan(ROUNDING);
    }),
    runs(500),
  );
});

test("the figure's triangle has the coverage that the page works out", () => {
  const { corners, columns, rows } = TRIANGLE;
  const coverage = meanWindings(corners, columns, rows);
  expect(worstError(coverage[2], [0, 0.5, 1, 1, 0.7958, 0.1042, 0, 0, 0])).toBeLessThan(1e-4);
  expect(worstError(filled(corners, columns, rows), coverage.flat(), 255)).toBeLessThan(ROUNDING);
});

test("the figure's outline is the stroke's, and its plain sum is wrong only at the crossing", () => {
  const { vertices, lineWidth, columns, rows } = LOOP;
  const outline = outlineOfStroke(vertices, lineWidth);
  const ctx = Object.assign(context(columns, rows), { lineWidth });
  tracePolygons(ctx, [vertices]);
  ctx.stroke();
  const stroked = alphasOf(ctx);
  expect(stroked).toEqual(filled(outline, columns, rows));
  const excess = scalar(outline, columns, rows).map((winding, i) => Math.min(winding, 1) * 255 - stroked[i]);
  expect(excess.filter((levels) => Math.abs(levels) > ROUNDING)).toHaveLength(4);
  expect(Math.round(Math.max(...excess))).toBe(43);
});

test("the page quotes the accumulator as it is", () => {
  const read = (name) => readFileSync(new URL(`../docs/${name}`, import.meta.url), "utf8");
  const [, quoted] = read("rasterizer.md").match(/```ts\n(.*?)```/s);
  expect(read("rasterizer/accumulate.ts")).toContain(quoted);
});
