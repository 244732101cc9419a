import { backdrop, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "seagreen");
  ctx.fillStyle = "red";
  ctx.globalAlpha = 0.3;
  ctx.globalCompositeOperation = "destination-in";
  ctx.filter = "blur(4px)";
  shadow(ctx, "black", 4, 10, 10);
  ctx.clearRect(30, 24, 110, 64);
}
