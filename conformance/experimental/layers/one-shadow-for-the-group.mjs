import { backdrop, box, disc, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  shadow(ctx, "rgba(0, 0, 0, 0.6)", 6, 10, 10);
  ctx.beginLayer();
  box(ctx, 20, 16, 90, 60, "tomato");
  disc(ctx, 116, 66, 36, "teal");
  ctx.endLayer();
}
