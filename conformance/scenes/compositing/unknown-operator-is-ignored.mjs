import { disc, operatorChart } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, ["xor", "multiply"], () => {
    for (const name of ["darker", "Source-Over", "over", ""]) ctx.globalCompositeOperation = name;
    disc(ctx, 38, 38, 20, "skyblue");
  });
}
