import { box, operatorChart, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["source-atop", "destination-over", "destination-out", "xor", "multiply", "lighter"], () => {
    shadow(ctx, "purple", 0, -10, -10);
    box(ctx, 28, 28, 28, 28, "skyblue");
  });
}
