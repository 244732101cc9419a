// Only the alpha varies: the standard interpolates colours in the canvas's space, and Chromium in sRGB.
import { box, shadow, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorSpace: "display-p3" };

export default function draw(ctx) {
  shadow(ctx, "green", 0, 10, 10);
  box(ctx, 10, 10, 160, 96, withStops(ctx.createLinearGradient(10, 0, 170, 0), ["#d7263d", "#d7263d40"]));
}
