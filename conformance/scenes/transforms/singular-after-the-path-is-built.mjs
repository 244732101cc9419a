export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.rect(20, 20, 100, 70);
  ctx.fill();
  ctx.scale(0, 1);
  ctx.fillStyle = ctx.strokeStyle = "red";
  ctx.fill();
  ctx.stroke();
}
