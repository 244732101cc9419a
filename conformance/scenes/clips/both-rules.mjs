import { box, inCells, pentagram } from "../../kit.mjs";

export const width = 192;
export const height = 96;

export default function draw(ctx) {
  inCells(ctx, 96, ["nonzero", "evenodd"], (rule) => {
    pentagram(ctx, 48, 52, 44);
    ctx.clip(rule);
    box(ctx, 0, 0, 96, 96, "darkcyan");
  });
}
