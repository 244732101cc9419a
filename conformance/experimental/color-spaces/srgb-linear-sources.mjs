// Only the alpha of the gradient varies: Chromium would interpolate colours in sRGB.
import { box, waves, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorSpace: "srgb-linear", colorType: "float16" };

export default function draw(ctx) {
  ctx.drawImage(waves(), 8, 8);
  ctx.putImageData(waves().getContext("2d").getImageData(0, 0, 48, 48), 72, 8);
  box(ctx, 8, 68, 176, 52, withStops(ctx.createLinearGradient(8, 0, 184, 0), ["#1b65c4", "#1b65c440"]));
}
