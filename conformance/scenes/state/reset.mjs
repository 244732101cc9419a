import { backdrop, clipToBox, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "red");
  ctx.translate(30, 30);
  clipToBox(ctx, 0, 0, 20, 20);
  Object.assign(ctx, { fillStyle: "blue", lineWidth: 20, globalAlpha: 0.3, filter: "blur(2px)" });
  shadow(ctx, "red", 0, 9, 9);
  ctx.save();
  ctx.rect(0, 0, 50, 50);
  ctx.reset();
  ctx.restore();
  ctx.rect(90, 30, 70, 70);
  ctx.fill();
  ctx.strokeRect(10.5, 10.5, 50, 50);
}
