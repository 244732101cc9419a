import { Path2D } from "exact-canvas";
import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const path = new Path2D("M4 4H44V28H4Z");
  const points = Array.from({ length: 24 * 16 }, (_, i) => [4.3 + 8 * (i % 24), 4.3 + 8 * Math.floor(i / 24)]);
  ctx.scale(4, 4);
  ctx.lineWidth = 4;
  ctx.setLineDash([8, 4]);
  const colors = points.map(
    ([x, y]) => `rgb(${255 * ctx.isPointInStroke(path, x, y)} 0 ${255 * ctx.isPointInPath(path, x, y)})`,
  );
  ctx.resetTransform();
  for (const [i, [x, y]] of points.entries()) box(ctx, Math.floor(x) - 3, Math.floor(y) - 3, 6, 6, colors[i]);
}
