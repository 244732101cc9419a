// Whole jobs, from the making of the canvas to a PNG at each library's defaults.
import type { Context, Drawable } from "../libraries.ts";
import { type Random, randomColor, randomPhrase } from "../random.ts";
import type { Scene } from "./scene.ts";
import { disc, makePicture, walk, withStops } from "./shapes.ts";

const CARD = { width: 1200, height: 630, file: "image/png" } as const;

function chart(ctx: Context, random: Random): void {
  ctx.fillStyle = "#fff";
  ctx.fillRect(0, 0, 1200, 630);
  Object.assign(ctx, { font: "13px Bench", strokeStyle: "#ddd", fillStyle: "#444" });
  for (let i = 0; i < 11; i++) {
    ctx.strokeRect(70.5, 40.5 + i * 54, 1100, 0);
    ctx.fillText(`${(10 - i) * 250}`, 24, 45 + i * 54);
  }
  for (let i = 0; i < 24; i++) {
    ctx.fillStyle = "#444";
    ctx.fillText(`${i}:00`, 78 + i * 45, 602);
    ctx.fillStyle = "rgba(54,162,235,0.6)";
    ctx.fillRect(78 + i * 45, 580, 32, -40 - random() * 220);
  }
  for (let i = 0; i < 3; i++) {
    Object.assign(ctx, { strokeStyle: randomColor(random, 1), lineWidth: 2, lineJoin: "round" });
    walk(ctx, random, 300, { left: 70, width: 1100, middle: 110 + i * 90, step: 18 });
    ctx.stroke();
  }
}

function socialCard(ctx: Context, random: Random, picture: Drawable): void {
  ctx.fillStyle = withStops(ctx.createLinearGradient(0, 0, 1200, 630), random, 1);
  ctx.fillRect(0, 0, 1200, 630);
  ctx.save();
  Object.assign(ctx, { shadowColor: "rgba(0,0,0,0.45)", shadowBlur: 40, shadowOffsetY: 12, fillStyle: "#fff" });
  ctx.fillRect(70, 70, 1060, 490);
  ctx.restore();
  ctx.save();
  disc(ctx, 230, 315, 110);
  ctx.clip();
  ctx.drawImage(picture, 120, 205, 220, 220);
  ctx.restore();
  ctx.fillStyle = "#111";
  for (let line = 0; line < 5; line++) {
    ctx.font = `${line < 2 ? 52 : 26}px Bench`;
    ctx.fillText(randomPhrase(random, line < 2 ? 2 : 5), 390, 210 + line * 66);
  }
}

export const PNG_SCENES: Record<string, Scene> = {
  chart: { ...CARD, prepare: () => chart },
  "social-card": {
    ...CARD,
    async prepare(library) {
      const picture = await makePicture(library);
      return (ctx, random) => socialCard(ctx, random, picture);
    },
  },
};
