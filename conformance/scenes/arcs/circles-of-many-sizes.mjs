import { backdrop, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  let x = 4;
  for (const radius of [0.4, 0.8, 1.5, 2.5, 4, 7, 12, 20, 34]) {
    disc(ctx, x + radius, 64.3, radius, "#203060");
    x += 2 * radius + 2.6;
  }
}
