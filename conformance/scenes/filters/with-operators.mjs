import { box, operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["source-atop", "destination-out", "multiply", "copy", "source-in", "destination-in"], () => {
    ctx.filter = "hue-rotate(120deg) blur(2px)";
    box(ctx, 24, 24, 28, 28, "dodgerblue");
  });
}
