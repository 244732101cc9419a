// Triangles that share edges let the background through, in every renderer that blends by coverage.
import { backdrop, polyline, seededRandom } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const random = seededRandom(5);
  const corners = Array.from({ length: 9 * 7 }, (_, i) => [
    24 * (i % 9) + 12 * random() - 6,
    22 * Math.floor(i / 9) + 12 * random() - 6,
  ]);
  backdrop(ctx);
  for (let i = 0; i < 9 * 6; i++) {
    if (i % 9 === 8) continue;
    for (const third of [i + 1, i + 9]) {
      ctx.beginPath();
      polyline(ctx, ...corners[i], ...corners[third], ...corners[i + 10]);
      ctx.fillStyle = `hsl(${200 + 60 * random()} 60% ${30 + 30 * random()}%)`;
      ctx.fill();
    }
  }
}
