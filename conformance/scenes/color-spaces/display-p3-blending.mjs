import { operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorSpace: "display-p3" };

export default function draw(ctx) {
  operatorChart(ctx, ["source-over", "multiply", "screen", "difference", "lighter", "xor"]);
}
