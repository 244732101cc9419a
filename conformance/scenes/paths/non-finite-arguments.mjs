export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.moveTo(20, 20);
  for (const bad of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]) {
    ctx.moveTo(bad, 0);
    ctx.lineTo(0, bad);
    ctx.quadraticCurveTo(0, 0, bad, 0);
    ctx.bezierCurveTo(0, bad, 0, 0, 0, 0);
    ctx.arc(50, 50, bad, 0, 1);
    ctx.arcTo(0, 0, bad, 9, 5);
    ctx.ellipse(50, 50, 9, 9, bad, 0, 1);
    ctx.rect(0, 0, bad, 9);
    ctx.roundRect(0, 0, 50, 50, bad);
    ctx.fillRect(0, 0, bad, 50);
    ctx.strokeRect(bad, 0, 50, 50);
  }
  ctx.lineTo(170, 40);
  ctx.lineTo(80, 110);
  ctx.fill();
}
