import { box, disc, operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["multiply", "xor", "destination-over", "source-in", "copy", "difference"], () => {
    ctx.beginLayer();
    box(ctx, 20, 20, 26, 26, "skyblue");
    disc(ctx, 44, 44, 14, "gold");
    ctx.endLayer();
  });
}
