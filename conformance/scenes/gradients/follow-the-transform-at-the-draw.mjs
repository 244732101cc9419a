import { inCells, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  const GRADIENTS = [
    ctx.createLinearGradient(-20, 0, 20, 0),
    ctx.createRadialGradient(0, 0, 2, 0, 0, 22),
    ctx.createConicGradient(0, 0, 0),
  ];
  inCells(ctx, 64, GRADIENTS, (gradient) => {
    ctx.rect(2, 2, 60, 60);
    ctx.fillStyle = withStops(gradient);
    ctx.transform(1.3, 0.5, -0.2, 0.7, 32, 32);
    ctx.fill();
  });
}
