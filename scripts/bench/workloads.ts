// The cases of the scaling and memory suites, which also run in a process of their own to have their memory measured.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Context, Library } from "./libraries.ts";
import { type Random, randomColor } from "./random.ts";
import { disc, TAU, walk, withStops } from "./scenes/shapes.ts";

/** Sets up, and returns the part that is measured. That part throws if nothing was drawn. */
export type Workload = (library: Library, random: Random) => () => void | Promise<void>;

/** Reading a pixel also makes a library finish the drawing that it has put off. */
function expectInk(ctx: Context, x: number, y: number, side = 1): void {
  if (ctx.getImageData(x, y, side, side).data.every((value) => value === 0)) throw new Error("nothing was drawn");
}

/** A closed outline about the middle of a square, with `points` corners up to `roughness` pixels off a circle. */
function island(ctx: Context, random: Random, side: number, points: number, roughness: number): void {
  ctx.beginPath();
  for (let i = 0; i < points; i++) {
    const radius = side * 0.48 - random() * roughness;
    ctx.lineTo(side / 2 + radius * Math.cos((TAU * i) / points), side / 2 + radius * Math.sin((TAU * i) / points));
  }
}

const WARM_UP_DISCS = 20_000;

/** Small discs in the middle 200 pixels of a canvas, under a clip of `clipPoints` corners if there are any. */
const smallDiscs =
  (count: number, side: number, clipPoints = 0): Workload =>
  (library, random) => {
    const ctx = library.createContext(side, side);
    if (clipPoints > 0) {
      island(ctx, random, side, clipPoints, side * 0.45);
      ctx.clip();
    }
    const corner = side / 2 - 100;
    const drawDiscs = (total: number): void => {
      for (let i = 0; i < total; i++) {
        if (i % 100 === 0) ctx.fillStyle = randomColor(random, 0.7);
        disc(ctx, corner + random() * 200, corner + random() * 200, 4);
        ctx.fill();
      }
    };
    // The system hands out a canvas's memory as it is first touched, which is no cost of a shape.
    drawDiscs(WARM_UP_DISCS);
    expectInk(ctx, side / 2 + 1, side / 2 + 1, 16);
    return () => {
      drawDiscs(count);
      expectInk(ctx, side / 2 + 1, side / 2 + 1, 16);
      // Or collecting this canvas would fall in the next one's time.
      ctx.reset();
    };
  };

const onSquare =
  (draw: (ctx: Context, random: Random) => void): Workload =>
  (library, random) =>
  () => {
    const ctx = library.createContext(1024, 1024);
    draw(ctx, random);
    expectInk(ctx, 480, 480, 64);
  };

const outline = (points: number): Workload =>
  onSquare((ctx, random) => {
    island(ctx, random, 1024, points, 10);
    ctx.fill();
  });

const series = (points: number): Workload =>
  onSquare((ctx, random) => {
    Object.assign(ctx, { lineWidth: 1.5, lineJoin: "round" });
    walk(ctx, random, points, { left: 0, width: 1024, middle: 512, step: 6 });
    ctx.stroke();
  });

/** Its crossings grow with the square of its points. */
const scribble = (points: number): Workload =>
  onSquare((ctx, random) => {
    for (let i = 0; i < points; i++) ctx.lineTo(random() * 1024, random() * 1024);
    ctx.fill("evenodd");
  });

const poster =
  (side: number): Workload =>
  (library, random) =>
  () => {
    const ctx = library.createContext(side, side);
    ctx.fillStyle = withStops(ctx.createLinearGradient(0, 0, side, side), random, 1);
    ctx.fillRect(0, 0, side, side);
    Object.assign(ctx, { shadowColor: "#0008", shadowBlur: side / 40, fillStyle: randomColor(random, 0.6) });
    disc(ctx, side / 2, side / 2, side * 0.4);
    ctx.fill();
    expectInk(ctx, 0, 0);
    library.encode(ctx, "image/png");
  };

/** A base case, a larger one, and how many times the work that is. */
export const SCALING: Record<string, [base: Workload, larger: Workload, work: 1 | 10]> = {
  "20,000 small discs: on 256², on 8192²": [smallDiscs(20_000, 256), smallDiscs(20_000, 8192), 1],
  "20,000 small discs: clip of 50 points, of 5,000": [smallDiscs(20_000, 2048, 50), smallDiscs(20_000, 2048, 5000), 1],
  "shapes: 10,000 small discs, 100,000": [smallDiscs(10_000, 256), smallDiscs(100_000, 256), 10],
  "points of a filled outline: 50,000, 500,000": [outline(50_000), outline(500_000), 10],
  "points of a stroked series: 20,000, 200,000": [series(20_000), series(200_000), 10],
  "points of a filled scribble: 500, 5,000": [scribble(500), scribble(5000), 10],
  "pixels of a poster, to PNG: 1 million, 10 million": [poster(1000), poster(3162), 10],
};

function filledCanvas(library: Library, random: Random, side: number): Context {
  const ctx = library.createContext(side, side);
  ctx.fillStyle = randomColor(random, 1);
  ctx.fillRect(0, 0, side, side);
  expectInk(ctx, side - 1, side - 1);
  return ctx;
}

/** Native canvases free their pixels only between turns of the event loop. */
const droppedCanvases =
  (isYielding: boolean): Workload =>
  (library, random) =>
  async () => {
    for (let i = 0; i < 1000; i++) {
      const ctx = filledCanvas(library, random, 1024);
      library.release?.(ctx);
      if (isYielding) await nextTurn();
    }
  };

export const MEMORY: Record<string, Workload> = {
  "1000 dropped canvases of 1024², never yielding": droppedCanvases(false),
  "1000 dropped canvases of 1024², yielding after each": droppedCanvases(true),
  "30,000 live canvases of 16²": (library, random) => () => {
    const live = Array.from({ length: 30_000 }, () => filledCanvas(library, random, 16));
    for (const ctx of live) expectInk(ctx, 0, 0);
  },
};
