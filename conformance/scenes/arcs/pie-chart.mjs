import { backdrop, PALETTE, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  let angle = -TURN / 4;
  for (const [index, share] of [0.31, 0.22, 0.19, 0.14, 0.09, 0.05].entries()) {
    ctx.beginPath();
    ctx.moveTo(96, 64);
    ctx.arc(96, 64, 56, angle, angle + share * TURN);
    ctx.fillStyle = PALETTE[index];
    ctx.fill();
    angle += share * TURN;
  }
}
