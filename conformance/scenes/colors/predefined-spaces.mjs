import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const SPACES = [
    "srgb",
    "srgb-linear",
    "display-p3",
    "a98-rgb",
    "prophoto-rgb",

    "xyz",
    "xyz-d50",
    "xyz-d65",
  ];
  swatches(
    ctx,
    SPACES.flatMap((space) => [`color(${space} 0.4 0.35 0.25)`, `color(${space} 30% 35% 50% / 0.7)`]),
  );
}
