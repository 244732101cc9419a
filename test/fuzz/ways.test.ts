// The same random program on canvases that are large enough to take each way from a call to a pixel.
import { PNG } from "pngjs";
import { expect, it, vi } from "vitest";
import { seededRandom } from "../../scripts/bench/random.ts";
import { startWorkers } from "../../src/frame/testing/workers.ts";
import * as thresholds from "../../src/frame/thresholds.ts";
import * as lib from "../../src/index.ts";
import { DrawingList } from "../../src/list/list.ts";
import { PlainRuns } from "../../src/render/plain-runs.ts";
import { context, runs } from "../../src/render/testing/drawing.ts";
import { Job } from "../../src/threads/job.ts";
import { randomProgram } from "./random-calls.ts";

vi.mock("../../src/frame/thresholds.ts", async (original) => ({ ...(await original()) }));

const USUAL = { ...thresholds };
const ANY_WORK = { LEAST_SHARE: { awaited: 1e-9, blocking: 1e-9, pixels: 1e-9 }, PER_CACHED_BYTE: 0 };
const ANY_CUT = { WINDOW_BYTES: 1, MOST_REPEATED_SHARE: Infinity };
const SHORT_LISTS = { SHORT_LIST_BYTES: 0, MOST_WAITING_BYTES: 1500 };
/** These draw a vector canvas afresh where they resample an ordinary one, so the pixels are meant to differ. */
const REDRAWS_CANVAS = /(other\.drawImage|createPattern)\(c\.canvas/;

const read = (c) => Buffer.from(c.getImageData(0, 0, c.canvas.width, c.canvas.height).data);
const WAYS = {
  "at once": { changes: { LEAST_DEFERRED_BYTES: Infinity }, finish: read },
  deferred: { finish: read },
  "in windows": { changes: ANY_CUT, finish: (c) => PNG.sync.read(c.canvas.toBuffer("image/png")).data },
  "handed to workers": { workers: 2, changes: { ...ANY_WORK, ...ANY_CUT, ...SHORT_LISTS }, finish: read },
  "awaited from workers": {
    workers: 2,
    changes: { ...ANY_WORK, ...ANY_CUT },
    finish: async (c) => PNG.sync.read(await c.canvas.encode("png")).data,
  },
  "through a vector canvas": { type: "vector", finish: read },
};

async function outcomeOf(lines, options, { type, workers = 0, changes, finish }) {
  Object.assign(thresholds, USUAL, changes);
  if (workers > 0) startWorkers(workers);
  else thresholds.LEAST_SHARE = { awaited: Infinity, blocking: Infinity, pixels: Infinity };
  const [c, other] = [lib.createCanvas(260, 256, type).getContext("2d", options), context(70, 90)];
  Object.assign(other, { fillStyle: "#c83a" }).fillRect(10, 10, 50, 65.5);
  const thrown = [];
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      thrown.push(error.name);
    }
  };
  for (const line of lines) attempt(() => new Function("c", "other", "lib", line)(c, other, lib));
  for (let i = 0; i < lines.length; i++) attempt(() => c.restore()) ?? attempt(() => c.endLayer());
  return { thrown: thrown.join(), pixels: await finish(c) };
}

it("a random program gives the same errors and pixels in every way", async () => {
  const { seed, numRuns } = runs(120);
  const spies = [DrawingList.prototype, "rectangle", PlainRuns.prototype, "play", Job.prototype, "take"];
  const [listed, played, reported] = [0, 2, 4].map((at) => vi.spyOn(spies[at], spies[at + 1]));
  const taken = {};
  for (let program = seed * 1e6; program < seed * 1e6 + numRuns; program++) {
    const isForVectors = program % 2 === 0;
    const all = randomProgram(seededRandom(program * 7919 + 29), { scale: 10, leastSide: 256 });
    const lines = all.filter((line) => !(isForVectors && REDRAWS_CANVAS.test(line)));
    const options = [{}, {}, {}, { alpha: false }, { gammaCorrect: true }][program % 5];
    let first = null;
    for (const [name, way] of Object.entries(WAYS).filter(([, { type }]) => isForVectors || !type)) {
      const { thrown, pixels } = await outcomeOf(lines, options, way);
      first ??= { thrown, pixels };
      const message = `Seed ${program}, ${name}, ${JSON.stringify(options)}:\n${lines.join(";\n")}\n`;
      expect([thrown, pixels.equals(first.pixels)], message).toEqual([first.thrown, true]);
      taken[name] ??= new Set();
      if (listed.mock.calls.length > 0) taken[name].add("list");
      if (played.mock.calls.length > 0) taken[name].add("kernel");
      for (const [{ made }] of reported.mock.calls) taken[name].add(made ? "worker" : "failed on a worker");
      vi.clearAllMocks();
    }
  }
  expect(Object.values(taken).map((steps) => [...steps].sort().join())).toEqual([
    "",
    "kernel,list",
    "kernel,list",
    "kernel,list,worker",
    "kernel,list,worker",
    "kernel,list",
  ]);
});

/** Commands that the kernel plays by itself, in long runs, which random calls seldom make. */
function plainProgram(random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const number = (most) => pick(Math.floor(random() * most), random() * most, Math.floor(random() * most) + 0.5);
  const place = () => `${number(300) - 20}, ${number(300) - 20}`;
  const size = () => `${pick(number(60), random())}, ${pick(number(60), 20)}`;
  const walk = (step) =>
    Array.from({ length: pick(20, 200, 1500) }, () => `l${(random() - 0.5) * step} ${(random() - 0.5) * step}`).join(
      "",
    );
  const calls = [
    () => `c.drawImage(other.canvas, ${place()})`,
    () => `c.drawImage(other.canvas, ${number(80) - 9}, ${number(99) - 9}, ${size()}, ${place()}, ${size()})`,
    () => `c.drawImage(other.canvas, ${number(50)}, ${number(50)}, 20, 20, ${place()}, 20, 20)`,
    () => `other.fillStyle = "hsl(${number(360)} 80% 50%)"; other.fillRect(${size()}, ${size()})`,
    () => `c.${pick("fill", "stroke", "stroke")}(new lib.Path2D("M${place()}${walk(pick(1, 4, 30))}"))`,
    () => `c.${pick("fillText", "strokeText")}("${pick("Quartz 12.5", "Wave ", "i", " ")}", ${place()})`,
    () => `c.fillRect(${place()}, ${size()})`,
    () => `c.font = "${pick(9, 14.5, 40, 200)}px serif"`,
    () => `c.fillStyle = c.strokeStyle = "hsl(${number(360)} 60% 40% / ${pick(1, 1, 0.5)})"`,
    () => `Object.assign(c, { lineWidth: ${pick(0.5, 1, 3, 9)}, lineJoin: "${pick("round", "miter")}" })`,
    () => `Object.assign(c, { globalAlpha: ${pick(1, 1, 0.6, 0)}, imageSmoothingEnabled: ${random() < 0.7} })`,
    () => pick("c.resetTransform()", `c.rotate(${random() - 0.5})`, "c.setTransform(0, -1.5, 2, 0, 3, 250)"),
    () => (random() < 0.2 ? `c.clip(new lib.Path2D("M${number(40)} 5H250L200 250H9z"))` : ""),
  ];
  return Array.from({ length: 80 }, () => pick(...calls)());
}

it("runs of plain commands give the same pixels in the kernel as one by one", async () => {
  const { seed, numRuns } = runs(40);
  for (let program = seed * 1e6; program < seed * 1e6 + numRuns; program++) {
    const lines = plainProgram(seededRandom(program * 7919 + 31));
    const { thrown, pixels } = await outcomeOf(lines, {}, WAYS["at once"]);
    expect(thrown).not.toMatch(/Type|Syntax|Reference/);
    for (const name of ["deferred", "in windows", "handed to workers"]) {
      const outcome = await outcomeOf(lines, {}, WAYS[name]);
      expect([outcome.thrown, outcome.pixels.equals(pixels)], `Seed ${program}, ${name}`).toEqual([thrown, true]);
    }
  }
});
