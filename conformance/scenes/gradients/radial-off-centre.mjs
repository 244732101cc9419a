import { backdrop, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, withStops(ctx.createRadialGradient(70, 44, 6, 96, 64, 62), ["white", "orange", "maroon"]));
}
