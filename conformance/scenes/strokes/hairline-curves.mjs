import { backdrop, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let radius = 4; radius < 62; radius += 5) {
    ctx.beginPath();
    ctx.ellipse(96, 64, 1.5 * radius, radius, 0, 0, TURN);
    ctx.stroke();
  }
}
