import { withStops } from "../../kit.mjs";

export const width = 256;
export const height = 128;

export default function draw(ctx) {
  ctx.font = "bold 52px serif";
  ctx.fillStyle = withStops(ctx.createLinearGradient(10, 0, 240, 0));
  ctx.fillText("Gradient", 10, 50);
  ctx.fillStyle = "teal";
  ctx.fillText("Squeezed", 190, 110, 60);
  ctx.lineWidth = 2;
  ctx.rotate(0.05);
  ctx.strokeText("Outline", 14, 104);
}
