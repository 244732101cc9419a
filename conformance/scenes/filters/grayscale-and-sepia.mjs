import { filterChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  filterChart(ctx, ["grayscale()", "grayscale(40%)", "grayscale(3)", "sepia(1)", "sepia(0.5)", "sepia(0)"]);
}
