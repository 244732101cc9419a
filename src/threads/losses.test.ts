// Each test has a pool of its own, since a pool stops trying once it has lost a few workers.
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

/** `meddle` changes each worker as it is started. Returns a canvas maker, and the file that it must give. */
async function withWorkers(meddle, speed = 1) {
  vi.resetModules();
  const { createCanvas, configureThreads } = await import("../index.ts");
  const { platform } = await import("../platform/index.ts");
  const draw = () => {
    const ctx = createCanvas(1500, 1500).getContext("2d");
    ctx.fillStyle = "#3692";
    for (let i = 0; i < 600; i++) ctx.fillRect(i, 1.2 * i, 1000, 700);
    return ctx.canvas;
  };
  configureThreads({ maxWorkers: 0 });
  const expected = draw().toBuffer();
  const host = platform.threads();
  platform.threads = () => ({
    ...host,
    after: (time, action) => host.after(time / speed, action),
    startWorker: (status, listener) => meddle(() => host.startWorker(status, listener)),
  });
  configureThreads({ maxWorkers: 1 });
  return { draw, expected };
}

const [NEXT_WINDOW, HAS_NO_WINDOW] = [0, 0];

/** Ends the thread, with no word to the pool, as soon as it has claimed a window. */
const killInMidDraw = (kills) => (start) => {
  const thread = start();
  const post = (order) => {
    thread.post(order);
    while (Atomics.wait(order.counters, NEXT_WINDOW, HAS_NO_WINDOW, 0.05) === "timed-out");
    thread.stop();
    kills.push(order.id);
  };
  return { ...thread, post: (order) => kills.length === 0 && post(order), take: () => undefined };
};

it("a blocked caller makes the windows of a worker that is killed in mid-draw", async () => {
  const kills = [];
  const { draw, expected } = await withWorkers(killInMidDraw(kills));
  expect([draw().toBuffer().equals(expected), draw().toBuffer().equals(expected), kills.length]).toEqual([
    true,
    true,
    1,
  ]);
});

it("an awaited file outlives a worker that is killed in mid-draw, and a new worker makes it", async () => {
  const kills = [];
  let starts = 0;
  const { draw, expected } = await withWorkers((start) => (starts++ === 0 ? killInMidDraw(kills)(start) : start()));
  // The killed thread no longer holds the process, but the test runner does.
  const { Rasterizer } = await import("../render/rasterizer.ts");
  const onCaller = vi.spyOn(Rasterizer.prototype, "play");
  expect((await draw().encode("png")).equals(expected)).toBe(true);
  expect([kills.length, starts, onCaller.mock.calls.length]).toEqual([1, 2, 0]);
});

it("pixels outlive a worker that is killed while it plays their commands", async () => {
  const kills = [];
  const { draw, expected } = await withWorkers(killInMidDraw(kills));
  // These commands alone would not repay starting one.
  (await import("./pool.ts")).sharedPool().grow(1);
  const canvas = draw();
  canvas.getContext("2d").getImageData(0, 0, 1, 1);
  expect([kills.length, canvas.toBuffer().equals(expected)]).toEqual([1, true]);
});

it("the caller draws where no worker can start, and soon stops trying", async () => {
  const start = vi.fn(() => {
    throw new Error("threads are not allowed");
  });
  const { draw, expected } = await withWorkers(start);
  for (let i = 0; i < 6; i++) expect((await draw().encode("png")).equals(expected)).toBe(true);
  expect(start).toHaveBeenCalledTimes(4);
});

it("an awaited file does not wait for ever on a worker that never says a word", async () => {
  const silent = { post() {}, take() {}, keepProcessAlive() {}, stop() {} };
  const { draw, expected } = await withWorkers(() => silent, 100);
  expect((await draw().encode("png")).equals(expected)).toBe(true);
});
