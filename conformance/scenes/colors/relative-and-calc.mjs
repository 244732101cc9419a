import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "rgb(from teal b r g)",
    "rgb(from #c84 calc(r / 2) g b / 0.5)",
    "hsl(from tomato calc(h + 120) s l)",
    "oklch(from steelblue calc(l + 0.1) c h)",
    "color(from peru srgb g r b)",
    "rgb(calc(50 * 3) calc(20% + 10%) min(90, 200))",
    "hsl(calc(1turn / 3) 60% clamp(10%, 45%, 80%))",
  ]);
}
