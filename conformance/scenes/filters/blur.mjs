import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  filterChart(ctx, ["blur(0)", "blur(1px)", "blur(1.5px)", "blur(2.5px)", "blur(4px)", "blur(0.06in)"]);
}
