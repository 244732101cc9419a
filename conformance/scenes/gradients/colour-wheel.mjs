import { disc, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  disc(
    ctx,
    96,
    64,
    58,
    withStops(ctx.createConicGradient(0.3, 96, 64), ["red", "yellow", "lime", "aqua", "blue", "fuchsia", "red"]),
  );
}
