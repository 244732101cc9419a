import { operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorType: "float16" };

export default function draw(ctx) {
  operatorChart(ctx, ["source-over", "multiply", "overlay", "source-in", "luminosity", "xor"]);
}
