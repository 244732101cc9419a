import { DOMMatrix } from "exact-canvas";
import { backdrop, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const onlyDefaultPipeline = "Our bicubic filter overshoots at hard edges, and Chromium's does not";

export default function draw(ctx) {
  const pattern = ctx.createPattern(waves(32), "repeat");
  pattern.setTransform(new DOMMatrix().translate(9, 5).rotate(25).scale(1.5, 1));
  backdrop(ctx, pattern);
}
