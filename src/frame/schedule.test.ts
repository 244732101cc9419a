import { expect, test } from "vitest";
import { createCanvas } from "../index.ts";
import { fileProduct } from "./products/index.ts";
import { PIXELS } from "./products/pixels.ts";
import { schedule } from "./schedule.ts";
import { frameOf } from "./testing/workers.ts";

function frame(width, height, draw) {
  const canvas = createCanvas(width, height, "vector");
  draw(canvas.getContext("2d"));
  return frameOf(canvas);
}

const discs = (count) => (ctx) => {
  for (let i = 0; i < count; i++) {
    ctx.beginPath();
    ctx.arc((i * 97) % ctx.canvas.width, (i * 61) % ctx.canvas.height, 20, 0, 7);
    ctx.fill();
  }
};

const FRAMES = {
  icon: frame(64, 64, discs(3)),
  card: frame(800, 512, discs(10)),
  chart: frame(1200, 640, discs(2000)),
  map: frame(1200, 640, discs(40_000)),
  poster: frame(2048, 2048, discs(10)),
  glow: frame(2048, 2048, (ctx) => Object.assign(ctx, { filter: "blur(9px)" }).fillRect(0, 0, 2048, 2048)),
};

const idle = { started: 0, isSummoned: false, backlog: 0, heldBytes: 0 };
const four = { ...idle, most: { awaited: 4, blocking: 3 } };
const warm = { ...four, started: 4 };
const POOLS = {
  "no threads": { ...idle, most: { awaited: 0, blocking: 0 } },
  "one core": { ...idle, most: { awaited: 1, blocking: 0 } },
  new: four,
  summoned: { ...four, isSummoned: true },
  warm,
  busy: { ...warm, backlog: 5 },
  full: { ...warm, heldBytes: 2 ** 28 },
};

test.each([
  // frame, product, wish, pool, and then: workers, summoned, windows, caller
  ["icon", "png", "blocking", "warm", 0, 0, 1],
  ["icon", "png", "awaited", "warm", 0, 0, 1],
  ["icon", "avif", "awaited", "warm", 1, 0, 1],
  ["card", "png", "blocking", "warm", 0, 0, 3],
  ["card", "png", "awaited", "new", 0, 1, 3],
  ["card", "png", "awaited", "warm", 1, 0, 3],
  ["chart", "png", "blocking", "new", 0, 2, 2],
  ["chart", "png", "blocking", "summoned", 2, 0, 4],
  ["chart", "png", "blocking", "warm", 2, 0, 4],
  ["chart", "png", "blocking", "one core", 0, 0, 2],
  ["chart", "png", "awaited", "one core", 1, 0, 2],
  ["chart", "png", "awaited", "no threads", 0, 0, 2],
  ["chart", "png", "awaited", "busy", 4, 0, 2],
  ["chart", "png", "awaited", "full", 2, 0, 4, "blocking"],
  ["chart", "webp", "blocking", "warm", 0, 0, 1],
  ["chart", "pixels", "blocking", "warm", 0, 0, 1],
  ["map", "png", "blocking", "new", 2, 3, 3],
  ["map", "pixels", "blocking", "warm", 3, 0, 4],
  ["map", "pixels", "blocking", "busy", 0, 0, 2],
  ["poster", "png", "blocking", "no threads", 0, 0, 32],
  ["glow", "png", "blocking", "warm", 0, 0, 1],
])("%s as %s, %s, pool %s", (name, type, wish, pool, workers, summoned, windows, caller = wish) => {
  const frame = FRAMES[name];
  const demand =
    type === "pixels" ? PIXELS : fileProduct(frame, { type: `image/${type}`, options: {}, colorSpace: "srgb" });
  const plan = schedule(frame, demand, wish, Object.freeze(POOLS[pool]));
  expect([plan.workers, plan.summoned, plan.edges.length - 1, plan.caller]).toEqual([
    workers,
    summoned,
    windows,
    caller,
  ]);
  expect([plan.edges[0], plan.edges.at(-1)]).toEqual([0, frame.height]);
  expect(plan.edges.slice(0, -1).filter((edge) => edge % demand.bandRows !== 0)).toEqual([]);
  expect(schedule(frame, demand, wish, POOLS[pool])).toEqual(plan);
});
