import { shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const mark = (x) => {
    ctx.fillRect(x, 20, 36, 36);
    ctx.strokeRect(x, 74, 36, 36);
  };
  Object.assign(ctx, { fillStyle: "teal", lineWidth: 4 });
  ctx.save();
  Object.assign(ctx, { fillStyle: "red", strokeStyle: "blue", lineWidth: 10, lineJoin: "round", globalAlpha: 0.5 });
  ctx.setLineDash([20, 6]);
  shadow(ctx, "lime", 0, 4, 4);
  ctx.translate(0, 4);
  mark(14);
  ctx.restore();
  mark(78);
  ctx.restore();
  mark(142);
}
