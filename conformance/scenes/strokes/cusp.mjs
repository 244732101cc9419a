export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 18;
  ctx.moveTo(46, 110);
  ctx.bezierCurveTo(146, 10, 46, 10, 146, 110);
  ctx.stroke();
}
