import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.filter = "invert(1)";
  filterChart(ctx, ["blur(3)", "blur(-1px)", "sepia(1) nonsense", "", "brightness(-1)", "none"]);
}
