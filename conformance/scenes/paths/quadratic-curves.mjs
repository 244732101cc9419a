export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.moveTo(10, 110);
  ctx.quadraticCurveTo(40, -80, 96, 100);
  ctx.quadraticCurveTo(260, 20, 120, 20);
  ctx.fillStyle = "peru";
  ctx.fill();
  ctx.lineWidth = 3;
  ctx.stroke();
}
