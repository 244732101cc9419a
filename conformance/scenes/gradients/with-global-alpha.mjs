import { box, disc, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, 0, 44, width, 40, "black");
  ctx.globalAlpha = 0.45;
  box(ctx, 8, 8, 84, 112, withStops(ctx.createLinearGradient(0, 8, 0, 120)));
  disc(ctx, 142, 64, 44, withStops(ctx.createRadialGradient(142, 64, 0, 142, 64, 44)));
}
