import { inCells, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, [0.1, 0.25, 0.4, 0.5, 0.75, 0.9], (part) => ctx.drawImage(waves(), 6 + part, 6 + part));
}
