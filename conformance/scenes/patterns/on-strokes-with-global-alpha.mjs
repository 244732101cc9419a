import { box, TURN, tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, 0, 50, width, 28, "black");
  Object.assign(ctx, { strokeStyle: ctx.createPattern(tile(), "repeat"), lineWidth: 24, globalAlpha: 0.6 });
  ctx.arc(96, 64, 44, 0, TURN);
  ctx.stroke();
}
