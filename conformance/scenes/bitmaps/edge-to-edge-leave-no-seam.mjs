import { backdrop, bitmap, inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const flat = bitmap(5, 5, () => [30, 90, 160, 255]);
  backdrop(ctx);
  inCells(ctx, 32, Array.from({ length: 18 }), () => ctx.drawImage(flat, 0, 0, 32, 32));
}
