import type { Context } from "../libraries.ts";
import type { Random } from "../random.ts";
import type { Scene } from "../scenes/scene.ts";
import { disc, TAU } from "../scenes/shapes.ts";
import { job, randomHue, sheet } from "./sheet.ts";

/** 2,000 cells of an atlas, every other one turned. */
export const sprites = sheet(1280, 720, (library) => {
  const atlas = library.createContext(256, 256);
  for (let i = 0; i < 16; i++) {
    atlas.beginPath();
    atlas.ellipse(32 + (i % 4) * 64, 32 + (i >> 2) * 64, 30, 12 + i, 0, 0, TAU);
    atlas.fillStyle = `hsl(${i * 22},70%,50%)`;
    atlas.fill();
  }
  return (ctx, random) => {
    for (let i = 0; i < 2000; i++) {
      const turn = i % 2 ? random() * 6 : 0;
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      ctx.setTransform(cos, sin, -sin, cos, (random() * 1280) | 0, (random() * 720) | 0);
      ctx.drawImage(atlas.canvas, (i % 4) * 64, ((i >> 2) % 4) * 64, 64, 64, -32, -32, 64, 64);
    }
  };
});

export const poster = sheet(2800, 3960, () => (ctx, random) => {
  const sky = ctx.createLinearGradient(0, 0, 900, 3960);
  for (const offset of [0, 0.5, 1]) sky.addColorStop(offset, randomHue(random));
  ctx.fillStyle = sky;
  ctx.fillRect(100, 100, 2600, 2400);
  for (let i = 0; i < 120; i++) {
    disc(ctx, random() * 2800, random() * 2600, 40 + random() * 300);
    ctx.fillStyle = randomHue(random, 0.4);
    ctx.fill();
  }
  Object.assign(ctx, {
    font: "260px Bench",
    fillStyle: "#222",
    shadowBlur: 30,
    shadowOffsetY: 12,
    shadowColor: "#0007",
  });
  for (let i = 0; i < 3; i++) ctx.fillText(`Concert no. ${(random() * 1e5) | 0}`, 140, 3100 + i * 320);
});

/** Cubics across the whole canvas, each filled and stroked. */
export function tangle(ctx: Context, random: Random, count: number, lineWidth: number): void {
  const { width, height } = ctx.canvas;
  const point = (): [number, number] => [random() * width, random() * height];
  ctx.lineWidth = lineWidth;
  for (let i = 0; i < count; i++) {
    ctx.beginPath();
    ctx.moveTo(...point());
    ctx.bezierCurveTo(...point(), ...point(), ...point());
    Object.assign(ctx, { fillStyle: randomHue(random, 0.3), strokeStyle: randomHue(random) });
    ctx.fill();
    ctx.stroke();
  }
}

export const eightAtOnce: Scene = { ...job(1200, 630, () => (ctx, random) => tangle(ctx, random, 150, 6)), atOnce: 8 };

/** Nearly all of its cost is the encoder's. */
export const almostEmpty = job(1024, 768, () => (ctx, random) => {
  ctx.fillStyle = randomHue(random);
  ctx.fillRect(20 + random() * 900, 20 + random() * 640, 80, 80);
});
