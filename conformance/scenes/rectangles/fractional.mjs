import { backdrop, box, inCells, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  inCells(ctx, 64, [0.1, 0.25, 0.4, 0.5, 0.75, 0.9], (part, index) =>
    box(ctx, 8 + part, 8 + part, 40 + part, 30.5, PALETTE[index]),
  );
}
