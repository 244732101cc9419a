import { inCells, JOINS } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 12;
  inCells(ctx, 64, [...JOINS, ...JOINS], (join, index) => {
    ctx.lineJoin = join;
    ctx.strokeStyle = "rgba(27, 101, 196, 0.6)";
    ctx.strokeRect(14, 14, 36, index < 3 ? 36 : 7);
  });
}
