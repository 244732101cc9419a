import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "rgb(200, 30, 90)",
    "rgba(200, 30, 90, 0.4)",
    "rgb(10% 60% 90%)",
    "rgb(10 160 90 / 50%)",
    "rgba(10 160 90)",
    "rgb(300, -20, 90)",
    "rgb(none 120 200)",
    "rgb(1e2, +40, .5e2)",
    "RGB(0 0 0 / 2)",
    "rgb(40% 90 200)",
    "rgb(10, 90, 200",
  ]);
}
