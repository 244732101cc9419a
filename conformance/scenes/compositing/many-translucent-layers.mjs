import { backdrop, disc, PALETTE, seededRandom } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const random = seededRandom(3);
  backdrop(ctx);
  ctx.globalAlpha = 0.15;
  for (let i = 0; i < 60; i++) disc(ctx, 192 * random(), 128 * random(), 12 + 30 * random(), PALETTE[i % 6]);
}
