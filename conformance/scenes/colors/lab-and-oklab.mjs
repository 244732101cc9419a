import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "lab(55 40 30)",
    "lab(70% -30% 20% / 0.6)",
    "lch(60 45 250)",
    "lch(40% 30 0.1turn)",
    "oklab(0.6 0.1 -0.1)",
    "oklab(80% -20% 20%)",
    "oklch(0.7 0.12 150)",
    "oklch(50% 0.1 none)",
  ]);
}
