import { box, tile, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorSpace: "display-p3" };

export default function draw(ctx) {
  ctx.drawImage(tile(48), 8, 8);
  box(ctx, 64, 8, 56, 112, ctx.createPattern(tile(), "repeat"));
  ctx.putImageData(waves().getContext("2d").getImageData(0, 0, 48, 48), 132, 8);
}
