import { expect, it } from "vitest";
import { atan2, cos, exp, hypot, pow, sin } from "./portable-math.ts";

const samples = Array.from({ length: 401 }, (_, i) => (i - 200) * 0.173);

it("agrees with the engine's functions to 13 digits", () => {
  for (const x of samples) {
    expect(sin(x)).toBeCloseTo(Math.sin(x), 13);
    expect(cos(x)).toBeCloseTo(Math.cos(x), 13);
    expect(atan2(x, 7 - Math.abs(x))).toBeCloseTo(Math.atan2(x, 7 - Math.abs(x)), 13);
    expect(exp(x) / Math.exp(x)).toBeCloseTo(1, 13);
    expect(pow(Math.abs(x) + 0.01, 2.4) / (Math.abs(x) + 0.01) ** 2.4).toBeCloseTo(1, 13);
  }
});

it("makes quarter turns exact", () => {
  expect([0, 1, 2, 3, 4].map((quarters) => sin((quarters * Math.PI) / 2))).toEqual([0, 1, 0, -1, 0]);
});

it("holds at the ends of the range", () => {
  expect(hypot(3e300, 4e300) / 5e300).toBeCloseTo(1, 14);
  expect([hypot(0, 0), exp(-1000), exp(1000), pow(0, 2), atan2(0, 0)]).toEqual([0, 0, Infinity, 0, 0]);
});
