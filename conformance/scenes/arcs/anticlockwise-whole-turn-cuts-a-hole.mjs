import { TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.arc(96, 64, 56, 0, TURN);
  ctx.arc(96, 64, 30, 0, TURN, true);
  ctx.fillStyle = "chocolate";
  ctx.fill();
}
