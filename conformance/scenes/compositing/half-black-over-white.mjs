import { backdrop, box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  box(ctx, 20, 20, 152, 88, "rgba(0, 0, 0, 0.5)");
}
