import { backdrop, pentagram, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "#0a0618");
  Object.assign(ctx, { globalCompositeOperation: "lighter", lineWidth: 3, lineJoin: "round" });
  for (const [index, color] of ["#ff2d95", "#19d3ff"].entries()) {
    ctx.beginPath();
    pentagram(ctx, 74 + 44 * index, 68, 44);
    ctx.strokeStyle = color;
    shadow(ctx, color, 12);
    ctx.stroke();
  }
}
