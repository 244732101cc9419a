// Frames that are read back, and drawings of very many small things.
import type { Context, Library } from "../libraries.ts";
import { type Random, randomPhrase } from "../random.ts";
import type { Scene } from "../scenes/scene.ts";
import { disc, makePicture } from "../scenes/shapes.ts";
import { job, randomHue, randomSeries, sheet } from "./sheet.ts";

const [VIDEO_WIDTH, VIDEO_HEIGHT] = [1280, 720];

/** Each frame is read whole, as a video encoder would, and the last is the PNG. */
const video = (frameCount: number, makeScene: (ctx: Context, random: Random) => (frame: number) => void): Scene =>
  job(VIDEO_WIDTH, VIDEO_HEIGHT, () => (ctx, random) => {
    const draw = makeScene(ctx, random);
    for (let frame = 0; frame < frameCount; frame++) {
      draw(frame);
      ctx.getImageData(0, 0, VIDEO_WIDTH, VIDEO_HEIGHT);
    }
  });

export const barRace = video(20, (ctx, random) => {
  const bars = Array.from({ length: 14 }, () => ({
    name: randomPhrase(random, 1),
    color: randomHue(random),
    values: randomSeries(random, 20, 60),
  }));
  const backdrop = ctx.createLinearGradient(0, 0, VIDEO_WIDTH, VIDEO_HEIGHT);
  backdrop.addColorStop(0, "#123");
  backdrop.addColorStop(1, "#346");
  return (frame) => {
    Object.assign(ctx, { fillStyle: backdrop, font: "24px Bench" }).fillRect(0, 0, VIDEO_WIDTH, VIDEO_HEIGHT);
    for (const [rank, { name, color, values }] of bars.entries()) {
      const [y, length] = [30 + 48 * rank + 4 * Math.sin(frame / 5 + rank), 900 - 50 * rank + values[frame]];
      ctx.beginPath();
      ctx.roundRect(180, y, length, 38, 8);
      Object.assign(ctx, { fillStyle: color }).fill();
      Object.assign(ctx, { fillStyle: "#fff" }).fillText(name, 20, y + 28);
      ctx.fillText((1234.5 * length).toFixed(0), 192 + length, y + 28);
    }
  };
});

export const particles = video(10, (ctx, random) => {
  const sparks = Array.from({ length: 1500 }, () => ({
    start: [random() * VIDEO_WIDTH, random() * VIDEO_HEIGHT],
    speed: [8 * random() - 4, 8 * random() - 4],
    radius: 1 + 5 * random(),
    color: randomHue(random, 0.7),
  }));
  return (frame) => {
    Object.assign(ctx, { globalCompositeOperation: "source-over", fillStyle: frame === 0 ? "#000" : "#0003" });
    ctx.fillRect(0, 0, VIDEO_WIDTH, VIDEO_HEIGHT);
    ctx.globalCompositeOperation = "lighter";
    for (const { start, speed, radius, color } of sparks) {
      disc(ctx, start[0] + speed[0] * frame, start[1] + speed[1] * frame, radius);
      ctx.fillStyle = color;
      ctx.fill();
    }
  };
});

/** 60,000 cells, each with a colour string of its own. */
export const heatMap = sheet(1200, 800, () => (ctx, random) => {
  randomSeries(random, 300 * 200, 20).forEach((value, i) => {
    ctx.fillStyle = `rgb(${Math.abs(value | 0) % 256},${i % 200},120)`;
    ctx.fillRect(4 * (i % 300), 4 * Math.floor(i / 300), 4, 4);
  });
});

export const sixtySeries = sheet(1200, 630, () => (ctx, random) => {
  for (let series = 0; series < 60; series++) {
    ctx.beginPath();
    for (const [i, value] of randomSeries(random, 500, 14).entries()) ctx.lineTo(2.4 * i, 315 + value);
    ctx.strokeStyle = randomHue(random);
    ctx.stroke();
  }
});

/** A map's labels. Every other one follows a road, at an angle of its own. */
export const halos = sheet(1024, 1024, () => (ctx, random) => {
  Object.assign(ctx, { font: "15px Bench", lineWidth: 3, lineJoin: "round", strokeStyle: "#fe9" });
  for (let i = 0; i < 400; i++) {
    const [name, turn] = [randomPhrase(random, 1), i % 2 ? 2 * random() - 1 : 0];
    ctx.setTransform(Math.cos(turn), Math.sin(turn), -Math.sin(turn), Math.cos(turn), 1000 * random(), 1000 * random());
    ctx.strokeText(name, 0, 0);
    ctx.fillText(name, 0, 0);
  }
});

export const leaderboard = sheet(1000, 1300, async (library) => {
  const face = await makePicture(library);
  return (ctx, random) => {
    for (let i = 0; i < 24; i++) {
      const [x, y] = [24 + 488 * (i % 2), 24 + 105 * (i >> 1)];
      ctx.save();
      ctx.beginPath();
      ctx.roundRect(x, y, 464, 88, 14);
      Object.assign(ctx, {
        fillStyle: randomHue(random),
        shadowColor: "#0006",
        shadowBlur: 16,
        shadowOffsetY: 4,
      }).fill();
      Object.assign(ctx, { fillStyle: "#fff", shadowBlur: 3, shadowOffsetY: 1, font: "28px Bench" });
      ctx.fillText(`${randomPhrase(random, 1)} ${Math.floor(1e5 * random())}`, x + 100, y + 54);
      ctx.shadowColor = "transparent";
      disc(ctx, x + 46, y + 44, 34);
      ctx.clip();
      ctx.drawImage(face, 0, 0, 150, 150, x + 12, y + 10, 68, 68);
      ctx.restore();
    }
  };
});

const [CODE_MODULES, MODULE_SIDE] = [33, 8];
const CODE_SIDE = CODE_MODULES * MODULE_SIDE;

function drawCode(ctx: Context, random: Random): Context {
  Object.assign(ctx, { fillStyle: "#fff" }).fillRect(0, 0, CODE_SIDE, CODE_SIDE);
  ctx.fillStyle = "#000";
  for (let y = 0; y < CODE_SIDE; y += MODULE_SIDE) {
    for (let x = 0; x < CODE_SIDE; x += MODULE_SIDE) if (random() < 0.5) ctx.fillRect(x, y, MODULE_SIDE, MODULE_SIDE);
  }
  return ctx;
}

/** Like QR codes, each on a canvas of its own. */
export const smallCodes = job(CODE_SIDE, CODE_SIDE, (library: Library) => (last, random) => {
  for (let i = 0; i < 49; i++)
    library.encode(drawCode(library.createContext(CODE_SIDE, CODE_SIDE), random), "image/png");
  drawCode(last, random);
});
