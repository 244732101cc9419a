import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "rgb(200.4, 30.6, 90.5)",
    "rgba(12.25, 199.75, 0.2, 0.999)",
    "rgb(33.3%, 66.6%, 99.9%)",
    `rgb(${255 / 7}, ${500 / 3}, 1e-7)`,
  ]);
}
