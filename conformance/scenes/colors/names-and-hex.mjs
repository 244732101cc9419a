import { swatches } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  swatches(ctx, [
    "rebeccapurple",
    "LightGoldenRodYellow",
    " teal ",
    "transparent",
    "#f80",
    "#f808",
    "#1b65c4",
    "#1B65C480",
    "currentColor",
    "grey",
  ]);
}
