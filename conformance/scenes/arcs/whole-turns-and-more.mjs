import { inCells, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 5;
  inCells(
    ctx,
    64,
    [
      [0, TURN],
      [1, 1 + 3 * TURN],
      [TURN, 0, true],
      [1, 1],
      [0, -9, true],
      [0, -9, false],
    ],
    (angles) => {
      ctx.moveTo(32, 32);
      ctx.arc(32, 32, 24, ...angles);
      ctx.stroke();
    },
  );
}
