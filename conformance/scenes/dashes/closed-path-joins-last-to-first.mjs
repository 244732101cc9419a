export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 10;
  ctx.setLineDash([50, 25]);
  ctx.lineDashOffset = 20;
  ctx.rect(30, 24, 130, 80);
  ctx.stroke();
}
