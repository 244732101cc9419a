import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  filterChart(ctx, [
    "drop-shadow(4px 4px)",
    "drop-shadow(-4px 3px 2px blue)",
    "drop-shadow(rgba(0, 0, 0, 0.5) 0 0 3px)",
    "drop-shadow(3px 0 red) drop-shadow(0 3px lime)",
  ]);
}
