import { DOMMatrix } from "exact-canvas";
import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.scale(9, 9);
  ctx.setTransform(1, 0.2, 0, 1, 10, 10);
  box(ctx, 0, 0, 40, 30, "crimson");
  ctx.setTransform(new DOMMatrix("translate(110px, 10px) rotate(20deg)"));
  box(ctx, 0, 0, 40, 30, "teal");
  ctx.setTransform({ d: 2, m41: 20, m42: 70 });
  box(ctx, 0, 0, 30, 20, "orange");
  ctx.setTransform(ctx.getTransform().translate(50, 0));
  box(ctx, 0, 0, 30, 20, "navy");
  ctx.resetTransform();
  box(ctx, 120, 80, 20, 20, "green");
  ctx.translate(50, 50);
  ctx.setTransform();
  box(ctx, 160, 80, 20, 20, "black");
}
