import { backdrop, disc, PALETTE, polyline, seededRandom } from "../../kit.mjs";

export const width = 256;
export const height = 160;

export default function draw(ctx) {
  const random = seededRandom(11);
  backdrop(ctx);
  for (let y = 20.5; y < 140; y += 24) polyline(ctx, 30, y, 246, y);
  ctx.strokeStyle = "#ddd";
  ctx.stroke();
  for (const color of PALETTE.slice(0, 2)) {
    const points = Array.from({ length: 10 }, (_, i) => [32 + 23.5 * i, 30 + 100 * random()]);
    ctx.beginPath();
    polyline(ctx, ...points.flat());
    Object.assign(ctx, { strokeStyle: color, lineWidth: 2 });
    ctx.stroke();
    for (const [x, y] of points) disc(ctx, x, y, 3, color);
  }
  Object.assign(ctx, { fillStyle: "#333", textAlign: "right", textBaseline: "middle" });
  for (let i = 0; i < 5; i++) ctx.fillText(`${100 - 20 * i}`, 26, 20 + 24 * i);
}
