import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  filterChart(ctx, [
    "invert(1) brightness(0.5)",
    "brightness(0.5) invert(1)",
    "brightness(3) brightness(0.4)",
    "blur(2px) contrast(1.5)",
    "drop-shadow(4px 4px red) grayscale(1)",
    "grayscale(1) drop-shadow(4px 4px red)",
  ]);
}
