import { backdrop } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let i = 1; i <= 10; i++) {
    ctx.fillRect(16 * i + i / 7, 10, i / 10, 50);
    ctx.fillRect(16 * i, 70 + i / 7, 10, i / 10);
    ctx.fillRect(16 * i + 0.3, 100.6, i / 8, i / 8);
  }
}
