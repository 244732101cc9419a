import { Path2D } from "exact-canvas";
import { waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.translate(96, 64);
  ctx.rotate(0.5);
  ctx.clip(new Path2D("M-50-35h100v70h-100zM-20-15h40v30h-40z"), "evenodd");
  ctx.resetTransform();
  ctx.drawImage(waves(192), 0, 0);
}
