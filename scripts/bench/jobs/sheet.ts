import type { Context } from "../libraries.ts";
import { BY_BLOCK } from "../pictures.ts";
import type { Random } from "../random.ts";
import type { Draw, Scene } from "../scenes/scene.ts";

export const randomHue = (random: Random, alpha = 1): string => `hsla(${(random() * 360) | 0},60%,55%,${alpha})`;

/** The values of a random walk from 0. */
export function randomSeries(random: Random, length: number, step = 1): number[] {
  let value = 0;
  return Array.from({ length }, () => {
    value += (random() - 0.5) * step;
    return value;
  });
}

/** A scene that ends in a PNG. */
export const job = (width: number, height: number, prepare: Scene["prepare"]): Scene => ({
  width,
  height,
  file: "image/png",
  tolerance: BY_BLOCK,
  prepare,
});

/** A job that is drawn on white. */
export const sheet = (width: number, height: number, prepare: Scene["prepare"]): Scene =>
  job(width, height, async (library): Promise<Draw> => {
    const draw = await prepare(library);
    return (ctx: Context, random) => {
      ctx.fillStyle = "#fff";
      ctx.fillRect(0, 0, width, height);
      ctx.fillStyle = "#222";
      return draw(ctx, random);
    };
  });
