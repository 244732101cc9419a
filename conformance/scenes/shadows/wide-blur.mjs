import { backdrop, disc, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  shadow(ctx, "navy", 40);
  disc(ctx, 96, 64, 30, "white");
}
