import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "hsl(20, 80%, 50%)",
    "hsla(200, 60%, 40%, 0.5)",
    "hsl(0.3turn 70% 60%)",
    "hsl(-60deg 100 30)",
    "hsl(2rad 50% 50% / 70%)",
    "hsl(300grad 150% 70%)",
    "hwb(190 10% 20%)",
    "hwb(40 70% 60%)",
    "hwb(300 0% 0% / 0.4)",
  ]);
}
