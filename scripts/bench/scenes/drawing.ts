// One feature each, on a transparent square.
import type { Context, Drawable } from "../libraries.ts";
import { BY_INK } from "../pictures.ts";
import { type Random, randomColor, randomPhrase } from "../random.ts";
import type { Draw, Scene } from "./scene.ts";
import { disc, makePicture, TAU, walk, withStops } from "./shapes.ts";

const SIZE = 1024;
const OPERATORS = ["multiply", "screen", "overlay", "difference", "source-atop", "source-over"] as const;

const square = (draw: Draw): Scene => ({ width: SIZE, height: SIZE, prepare: () => draw });

/** A path of random cubics inside a square of side `reach`. */
function curves(ctx: Context, random: Random, count: number, reach: number): void {
  const [x, y] = [random() * (SIZE - reach), random() * (SIZE - reach)];
  ctx.beginPath();
  ctx.moveTo(x + random() * reach, y + random() * reach);
  for (let i = 0; i < count; i++) {
    const [x1, y1] = [x + random() * reach, y + random() * reach];
    const [x2, y2] = [x + random() * reach, y + random() * reach];
    ctx.bezierCurveTo(x1, y1, x2, y2, x + random() * reach, y + random() * reach);
  }
}

function images(ctx: Context, random: Random, picture: Drawable): void {
  for (let i = 0; i < 150; i++) {
    ctx.save();
    ctx.translate(random() * SIZE, random() * SIZE);
    if (i % 2) ctx.rotate(random() * TAU);
    const side = 180 + random() * 200;
    ctx.drawImage(picture, -side / 2, -side / 2, side, side);
    ctx.restore();
  }
}

export const DRAWING_SCENES: Record<string, Scene> = {
  rectangles: square((ctx, random) => {
    for (let i = 0; i < 6000; i++) {
      ctx.fillStyle = randomColor(random, 0.5);
      ctx.fillRect(random() * 900, random() * 900, 8 + random() * 120, 8 + random() * 120);
    }
  }),
  scatter: square((ctx, random) => {
    for (let i = 0; i < 15000; i++) {
      if (i % 500 === 0) ctx.fillStyle = randomColor(random, 0.7);
      disc(ctx, random() * SIZE, random() * SIZE, 2 + random() * 4);
      ctx.fill();
    }
  }),
  "curve-fills": square((ctx, random) => {
    for (let i = 0; i < 800; i++) {
      ctx.fillStyle = randomColor(random, 0.6);
      curves(ctx, random, 5, 300);
      ctx.fill(i % 2 ? "evenodd" : "nonzero");
    }
  }),
  "curve-strokes": square((ctx, random) => {
    ctx.lineJoin = ctx.lineCap = "round";
    for (let i = 0; i < 500; i++) {
      ctx.strokeStyle = randomColor(random, 0.8);
      ctx.lineWidth = 2 + random() * 8;
      curves(ctx, random, 3, 300);
      ctx.stroke();
    }
  }),
  "time-series": square((ctx, random) => {
    ctx.lineJoin = "round";
    for (let i = 0; i < 8; i++) {
      ctx.strokeStyle = randomColor(random, 1);
      ctx.lineWidth = i % 2 ? 1 : 2;
      walk(ctx, random, 4000, { left: 0, width: SIZE, middle: 64 + i * 128, step: 14 });
      ctx.stroke();
    }
  }),
  dashes: square((ctx, random) => {
    ctx.setLineDash([7, 4]);
    ctx.lineWidth = 2;
    for (let i = 0; i < 400; i++) {
      ctx.strokeStyle = randomColor(random, 1);
      curves(ctx, random, 2, 400);
      ctx.stroke();
    }
  }),
  gradients: square((ctx, random) => {
    for (let i = 0; i < 200; i++) {
      const [x, y] = [random() * SIZE, random() * SIZE];
      const gradient =
        i % 2
          ? ctx.createLinearGradient(x - 150, y - 99, x + 150, y + 99)
          : ctx.createRadialGradient(x - 30, y, 5, x, y, 150);
      ctx.fillStyle = withStops(gradient, random, 0.8);
      disc(ctx, x, y, 150);
      ctx.fill();
    }
  }),
  images: {
    width: SIZE,
    height: SIZE,
    async prepare(library) {
      const picture = await makePicture(library);
      return (ctx, random) => images(ctx, random, picture);
    },
  },
  shadows: square((ctx, random) => {
    for (let i = 0; i < 150; i++) {
      ctx.shadowColor = "rgba(0,0,0,0.5)";
      ctx.shadowBlur = 4 + random() * 24;
      ctx.shadowOffsetY = 6;
      ctx.fillStyle = randomColor(random, 1);
      curves(ctx, random, 3, 220);
      ctx.fill();
    }
  }),
  clips: square((ctx, random) => {
    for (let i = 0; i < 300; i++) {
      const [x, y] = [random() * SIZE, random() * SIZE];
      ctx.save();
      disc(ctx, x, y, 90);
      ctx.clip();
      for (let stripe = 0; stripe < 6; stripe++) {
        ctx.fillStyle = randomColor(random, 0.8);
        ctx.fillRect(x - 100, y - 90 + stripe * 30, 200, 24);
      }
      ctx.restore();
    }
  }),
  "blend-modes": square((ctx, random) => {
    for (let i = 0; i < 300; i++) {
      ctx.globalCompositeOperation = OPERATORS[i % OPERATORS.length];
      ctx.fillStyle = randomColor(random, 0.7);
      disc(ctx, random() * SIZE, random() * SIZE, 120);
      ctx.fill();
    }
  }),
  text: {
    ...square((ctx, random) => {
      for (let i = 0; i < 3000; i++) {
        if (i % 100 === 0) {
          ctx.font = `${[12, 14, 18, 28][(i / 100) % 4]}px Bench`;
          ctx.fillStyle = randomColor(random, 1);
        }
        ctx.fillText(randomPhrase(random, 3), random() * 900, random() * SIZE);
      }
    }),
    tolerance: BY_INK,
  },
};
