import { shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  shadow(ctx, "green", 4, 12, 12);
  shadow(ctx, "no colour", -1, Number.NaN, Number.POSITIVE_INFINITY);
  ctx.fillRect(20, 24, 56, 64);
  ctx.shadowColor = "transparent";
  ctx.fillRect(112, 24, 56, 64);
}
