import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "color(display-p3 1 0 0)",
    "color(a98-rgb 0 0.9 0.2)",
    "lab(60 110 -110)",
    "oklch(0.7 0.35 140)",
    "color(srgb 1.4 -0.2 0.5)",
  ]);
}
