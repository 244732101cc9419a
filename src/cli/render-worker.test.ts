import { describe, expect, it, vi } from "vitest";
import { temporaryFolder } from "./testing/run.ts";
import { ACTING_SCENE, lastPixel, readPng, sceneWith } from "./testing/scenes.ts";

/** The worker's module, afresh and in this thread. Its scene can call `data.call`. */
async function startWorker(source, scale = 1) {
  vi.resetModules();
  const { runJob, blameJob } = await import("./render-worker.ts");
  const scene = temporaryFolder({ "scene.mjs": source })("scene.mjs");
  const settings = { scene, type: "image/png", scale, gammaCorrect: false, fonts: [], usesSystemFonts: true };
  return { blameJob, draw: (data, line = 1) => runJob({ settings, row: { data, line } }) };
}

describe("a render worker", () => {
  it("draws each row on a new canvas", async () => {
    const { draw } = await startWorker(sceneWith("if (data) ctx.fillRect(0, 0, 4, 2);"), 2);
    expect(lastPixel(await draw(true))).toEqual([0, 0, 0, 255]);
    expect(lastPixel(await draw(false))).toEqual([0, 0, 0, 0]);
    expect(readPng(await draw(false)).width).toBe(8);
  });

  it("goes on after a scene throws", async () => {
    const { draw } = await startWorker(ACTING_SCENE);
    await expect(draw({ act: "throw" })).rejects.toThrow("RangeError: planted");
    expect(lastPixel(await draw({ red: 5 }))).toEqual([5, 0, 0, 255]);
  });

  it("fails a running job for its uncaught error, and names the line of one that has ended", async () => {
    const { draw, blameJob } = await startWorker(sceneWith("await data();"));
    await expect(draw(() => blameJob("early"))).rejects.toThrow("early");

    let [spring, late] = [];
    const trap = new Promise((resolve) => (spring = resolve));
    await draw(() => {
      late = trap.then(() => blameJob("late"));
    }, 7);
    await draw(spring, 8);
    expect(await late).toEqual({ line: 7, message: "late" });
  });
});
