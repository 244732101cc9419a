import { backdrop, box, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  box(ctx, 0, 0, width, 60, withStops(ctx.createLinearGradient(0, 0, width, 0), ["red", "transparent"]));
  box(ctx, 0, 68, width, 60, withStops(ctx.createLinearGradient(0, 0, width, 0), ["yellow", "rgba(0, 0, 255, 0.1)"]));
}
