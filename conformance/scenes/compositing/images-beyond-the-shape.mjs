import { operatorChart, tile, UNBOUNDED_OPERATORS } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, UNBOUNDED_OPERATORS, () => ctx.drawImage(tile(32), 24, 24));
}
