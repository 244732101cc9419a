import { backdrop, box, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "seagreen");
  ctx.arc(96, 64, 52, 0, TURN);
  ctx.clip();
  ctx.globalCompositeOperation = "copy";
  box(ctx, 80, 0, 90, 70, "rgba(200, 0, 0, 0.7)");
}
