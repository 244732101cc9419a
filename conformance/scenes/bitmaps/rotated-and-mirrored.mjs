import { inCells, TURN, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(
    ctx,
    64,
    [
      [0.3, 1],
      [TURN / 4, 1],
      [2, 0.8],
      [0, -1],
      [TURN / 2, -1],
      [0.8, -0.7],
    ],
    ([angle, across]) => {
      ctx.translate(32, 32);
      ctx.rotate(angle);
      ctx.scale(across, 1);
      ctx.drawImage(waves(40), -20, -20);
    },
  );
}
