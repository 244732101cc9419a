import { disc, tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const onlyDefaultPipeline = "Our bicubic filter overshoots at hard edges, and Chromium's does not";

export default function draw(ctx) {
  ctx.fillStyle = ctx.createPattern(tile(), "repeat");
  ctx.translate(96, 64);
  ctx.rotate(-0.4);
  ctx.scale(2, 2);
  disc(ctx, 0, 0, 29);
}
