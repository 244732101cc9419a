import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const METHODS = ["srgb", "srgb-linear", "hsl", "hwb", "lab", "lch", "oklab", "oklch", "xyz", "hsl longer hue"];
  swatches(
    ctx,
    METHODS.flatMap((method) => [`color-mix(in ${method}, #c55, #58b)`, `color-mix(in ${method}, peru 20%, teal 50%)`]),
  );
}
