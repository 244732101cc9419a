import { operatorChart } from "../../kit.mjs";

export const width = 128;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["hue", "saturation", "color", "luminosity"]);
}
