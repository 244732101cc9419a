import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.translate(40, 20);
  for (const bad of [Number.NaN, Number.POSITIVE_INFINITY]) {
    ctx.translate(bad, 0);
    ctx.scale(1, bad);
    ctx.rotate(bad);
    ctx.transform(1, 0, bad, 1, 0, 0);
    ctx.setTransform(1, 0, 0, 1, bad, 0);
  }
  box(ctx, 0, 0, 100, 70, "seagreen");
}
