import { createCanvas } from "exact-canvas";
import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const onlyDefaultPipeline = "Chromium's conversion to linear light is 3 levels off in a dark channel";

export default function draw(ctx) {
  const source = createCanvas(80, 80);
  const wide = source.getContext("2d", { colorSpace: "display-p3" });
  box(wide, 0, 0, 80, 40, "color(display-p3 0.8 0.4 0.2)");
  box(wide, 0, 40, 80, 40, "color(display-p3 0.4 0.6 0.8)");
  ctx.drawImage(source, 8, 24);
  ctx.putImageData(wide.getImageData(0, 0, 80, 80), 104, 24);
}
