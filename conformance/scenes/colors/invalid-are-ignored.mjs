import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "",
    "#12",
    "#12345",
    "rgb(1, 2)",
    "rgb(1, 2 3)",
    "rgb(10%, 2, 3)",
    "bluish",
    "red blue",
    "hsl(10, 20, 30)",
    "rgb(NaN, 0, 0)",
    "inherit",
    null,
    undefined,
    {},
  ]);
}
