import { DOMMatrix, Path2D } from "exact-canvas";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const leaf = new Path2D("M0 0Q26-20 52 0Q26 20 0 0");
  const flower = new Path2D();
  for (let angle = 0; angle < 360; angle += 45) flower.addPath(leaf, new DOMMatrix().translate(96, 64).rotate(angle));
  flower.addPath(leaf, { e: 4, f: 16, a: 0.6 });
  ctx.fillStyle = "forestgreen";
  ctx.fill(flower, "evenodd");
}
