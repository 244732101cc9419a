import { tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.drawImage(tile(48), 58, 58, -48, -48);
  ctx.drawImage(tile(48), 48, 48, -48, -48, 70, 10, 48, 48);
  ctx.drawImage(tile(48), 0, 0, 0, 48, 130, 10, 48, 48);
}
