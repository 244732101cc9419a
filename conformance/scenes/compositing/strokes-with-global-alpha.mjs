import { operatorChart, UNBOUNDED_OPERATORS } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  operatorChart(ctx, [...UNBOUNDED_OPERATORS, "xor"], () => {
    Object.assign(ctx, { globalAlpha: 0.6, lineWidth: 10, strokeStyle: "navy" });
    ctx.strokeRect(22, 22, 30, 30);
  });
}
