import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  filterChart(ctx, [
    "hue-rotate(90deg)",
    "hue-rotate(-0.3turn)",
    "hue-rotate(3rad)",
    "saturate(0.3)",
    "saturate(250%)",
    "saturate(0)",
  ]);
}
