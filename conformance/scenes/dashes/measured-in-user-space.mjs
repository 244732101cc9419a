export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.scale(4, 1.5);
  ctx.lineWidth = 3;
  ctx.setLineDash([7, 3]);
  ctx.strokeRect(5, 10, 38, 64);
}
