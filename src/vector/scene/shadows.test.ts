import { expect, it, vi } from "vitest";
import { Rasterizer } from "../../render/rasterizer.ts";
import { imageSizesOf, pdfOf } from "../testing/files.ts";

function card(ctx, x, y, { radius = 4, ...state } = {}) {
  Object.assign(ctx, { shadowColor: "#0008", shadowBlur: 4, shadowOffsetY: 2, fillStyle: "red" }, state);
  ctx.beginPath();
  ctx.roundRect(x, y, 20, 20, radius);
  ctx.fill();
}

it("equal shadows are blurred once, wherever they lie and whatever colour casts them", async () => {
  const fill = vi.spyOn(Rasterizer.prototype, "fill");
  const file = pdfOf((ctx) => {
    for (let i = 0; i < 5; i++) card(ctx, 15 + 30.1 * i, 20 + 7.3 * i, { fillStyle: `hsl(${50 * i} 90% 50%)` });
  });
  expect([fill.mock.calls.length, (await imageSizesOf(file)).length]).toEqual([1, 1]);
  fill.mockRestore();
});

it.each([
  { radius: 9 },
  { shadowBlur: 5 },
  { shadowColor: "#f008" },
  { fillStyle: "#f008" },
  { filter: "opacity(0.5)" },
])("one with %j is its own", async (difference) => {
  const file = pdfOf((ctx) => {
    card(ctx, 20, 20);
    card(ctx, 80, 20, difference);
  });
  expect(await imageSizesOf(file)).toHaveLength(2);
});

it("so are those of equal layers", () => {
  const fill = vi.spyOn(Rasterizer.prototype, "fill");
  pdfOf((ctx) => {
    for (const [x, gap] of [
      [20, 10],
      [70.3, 10],
      [130, 15],
    ]) {
      Object.assign(ctx, { shadowColor: "red", shadowBlur: 4 }).beginLayer();
      for (const y of [20, 20 + gap]) card(ctx, x, y, { shadowColor: "transparent" });
      ctx.endLayer();
    }
  });
  expect(fill).toHaveBeenCalledTimes(4);
  fill.mockRestore();
});
