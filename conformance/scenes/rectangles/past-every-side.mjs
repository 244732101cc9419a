import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, -1e6, 20, 2e6, 20, "crimson");
  box(ctx, 80, -1e6, 20, 2e6, "rgba(0, 0, 255, 0.5)");
  box(ctx, -30, 100, 60, 60, "green");
  box(ctx, 170.5, -9, 60, 20.5, "orange");
  box(ctx, 300, 300, 10, 10, "black");
}
