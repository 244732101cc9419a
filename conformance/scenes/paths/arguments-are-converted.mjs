export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.fillStyle = { toString: () => "teal" };
  ctx.fillRect("10", "0x10", [60], { valueOf: () => 40 });
  ctx.lineWidth = "6";
  ctx.arc(130, 64, "40", null, true, "anticlockwise");
  ctx.stroke();
}
