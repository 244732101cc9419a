import { createCanvas } from "../../index.ts";

export const PIPELINES = [
  ["default", {}],
  ["gamma-correct", { gammaCorrect: true }],
];

/** Every property is seeded, so a failure comes back. FUZZ_RUNS multiplies the runs and FUZZ_SEED varies them. */
export const runs = (count) => ({
  // Shrinking would run the slow reference thousands of times.
  endOnFailure: true,
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Math.ceil(count * Number(process.env.FUZZ_RUNS ?? 1)),
});

export function context(width, height = width, options = {}) {
  return createCanvas(width, height).getContext("2d", options);
}

export const bytesOf = (ctx) => ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data;
export const pixelAt = (ctx, x, y) => [...ctx.getImageData(x, y, 1, 1).data];
export const alphasOf = (ctx) => bytesOf(ctx).filter((_, i) => i % 4 === 3);

/** The greatest difference between two lists, the second scaled by `scale`. */
export function worstError(actual, expected, scale = 1) {
  let worst = 0;
  for (let i = 0; i < expected.length; i++) worst = Math.max(worst, Math.abs(actual[i] - expected[i] * scale));
  return worst;
}

export function tracePolygons(ctx, polygons) {
  ctx.beginPath();
  for (const polygon of polygons) {
    for (const [i, point] of polygon.entries()) ctx[i === 0 ? "moveTo" : "lineTo"](...point);
  }
}
