import { operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["multiply", "screen", "darken", "lighten", "color-dodge", "color-burn"]);
}
