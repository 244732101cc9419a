import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  filterChart(ctx, ["invert(1)", "invert(30%)", "invert(0.5)", "opacity(0.5)", "opacity(15%)", "opacity(2)"]);
}
