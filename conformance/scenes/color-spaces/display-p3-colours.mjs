import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorSpace: "display-p3" };

export default function draw(ctx) {
  swatches(ctx, [
    "red",
    "#1b65c4",
    "color(display-p3 1 0 0)",
    "color(display-p3 0.1 0.9 0.3)",
    "color(a98-rgb 0.2 0.3 0.9)",
    "oklch(0.7 0.25 150)",
    "rgba(255, 128, 0, 0.5)",
  ]);
}
