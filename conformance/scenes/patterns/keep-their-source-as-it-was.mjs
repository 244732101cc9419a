import { box, tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const source = tile();
  const pattern = ctx.createPattern(source, "repeat");
  source.getContext("2d").fillRect(0, 0, 16, 16);
  box(ctx, 0, 0, 90, height, pattern);
  pattern.setTransform({ e: 4, f: 4 });
  ctx.fillRect(100, 0, 92, height);
}
