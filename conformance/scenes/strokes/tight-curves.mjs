export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 26;
  ctx.strokeStyle = "rgba(0, 70, 160, 0.7)";
  ctx.moveTo(24, 110);
  ctx.quadraticCurveTo(46, -50, 68, 110);
  ctx.moveTo(110, 110);
  ctx.bezierCurveTo(190, 10, 90, 10, 170, 110);
  ctx.stroke();
}
