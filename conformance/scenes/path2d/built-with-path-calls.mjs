import { Path2D } from "exact-canvas";
import { TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const path = new Path2D();
  path.rect(8, 8, 40, 30);
  path.roundRect(60, 8, 50, 30, 9);
  path.moveTo(180, 26);
  path.ellipse(154, 26, 26, 14, 0, 0, TURN);
  path.moveTo(10, 110);
  path.bezierCurveTo(20, 30, 70, 50, 80, 110);
  path.quadraticCurveTo(100, 40, 130, 90);
  path.arcTo(180, 50, 180, 120, 14);
  path.closePath();
  ctx.fillStyle = "khaki";
  ctx.fill(path);
  ctx.lineWidth = 2;
  ctx.stroke(path);
}
