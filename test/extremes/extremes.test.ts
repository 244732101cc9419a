import { describe, expect, it } from "vitest";
import { createCanvas } from "../../src/index.ts";
import { alphasOf, context, PIPELINES, worstError } from "../../src/render/testing/drawing.ts";
import { EXTREMES } from "./cases.ts";

/** Each of the two drawings may be flattened 2 levels off, and rounded. */
const TOLERANCE = 5;

describe.each(PIPELINES)("%s", (_, options) => {
  it.each(Object.keys(EXTREMES))("draws %s", (name) => {
    const [extreme, plain] = EXTREMES[name].map((draw) => {
      const ctx = context(256, 256, options);
      draw(ctx, createCanvas);
      return alphasOf(ctx);
    });
    expect(plain.some(Boolean)).toBe(true);
    expect(worstError(extreme, plain)).toBeLessThanOrEqual(TOLERANCE);
  });
});
