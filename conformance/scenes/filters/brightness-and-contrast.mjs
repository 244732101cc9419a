import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const onlyDefaultPipeline = "Chromium rounds these filters to 8 bits, which is coarse in linear light";

export default function draw(ctx) {
  filterChart(ctx, [
    "brightness(0.5)",
    "brightness(160%)",
    "brightness(0)",
    "contrast(0.4)",
    "contrast(200%)",
    "contrast(0)",
  ]);
}
