import { describe, expect, it } from "vitest";
import { trueArea } from "./coverage/true-area.ts";
import { medianRatio, runInTurn } from "./measure.ts";
import { BY_INK, BY_PIXEL, findStray } from "./pictures.ts";

/** A white 64×64 picture with a grey square of `side` pixels. */
function square(side, grey = 0) {
  const isInside = (pixel) => [pixel & 63, pixel >> 6].every((at) => at >= 8 && at < 8 + side);
  const data = new Uint8ClampedArray(64 * 64 * 4).map((_, i) => (i % 4 < 3 && isInside(i >> 2) ? grey : 255));
  return { width: 64, height: 64, data };
}

describe("the benchmark's checks", () => {
  it("pass a picture that is a few levels off, and fail one with a wrong colour", () => {
    expect(findStray(square(40, 3), square(40), BY_PIXEL)).toBeUndefined();
    expect(findStray(square(40, 30), square(40), BY_PIXEL)).toContain("differs");
  });

  it("fail a blank picture however little the scene draws", () => {
    expect(findStray(square(0), square(2), BY_INK)).toContain("differs");
  });

  it("know the area of a disc, counted once where two overlap", () => {
    const disc = [8.3, 7.6, 5];
    const area = trueArea({ polygons: [], discs: [disc, disc], rule: "nonzero" }, 16);
    expect(area.reduce((sum, value) => sum + value) / 255).toBeCloseTo(25 * Math.PI, 3);
  });

  it("count only the part of a shape that lies in the square", () => {
    const band = [
      [-40, 2],
      [60, 2],
      [60, 4.5],
      [-40, 4.5],
    ];
    const area = trueArea(
      {
        polygons: [band],
        discs: [
          [0, 10, 3],
          [-20, 10, 3],
        ],
        rule: "evenodd",
      },
      16,
    );
    expect(area.reduce((sum, value) => sum + value) / 255).toBeCloseTo(16 * 2.5 + 4.5 * Math.PI, 3);
  });

  it("let each contender lead in turn, and drop the warm-up", async () => {
    let order = "";
    const trial = (name, ms) => (round) => {
      order += name;
      return ms * (round + 1);
    };
    const [a, b] = await runInTurn([trial("a", 1), trial("b", 3)], 2, 1);
    expect([order, a, medianRatio(b, a)]).toEqual(["abbaab", [2, 3], 3]);
  });
});
