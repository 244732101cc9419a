import { operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["overlay", "hard-light", "soft-light", "difference", "exclusion"]);
}
