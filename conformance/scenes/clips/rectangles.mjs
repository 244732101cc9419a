import { clipToBox, disc, inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, [0, 0.25, 0.5], (part) => {
    clipToBox(ctx, 10 + part, 20 + part, 44, 80);
    disc(ctx, 32, 50, 40, "darkorange");
  });
}
