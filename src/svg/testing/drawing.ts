import { svg } from "../../codecs/testing/builders.ts";
import { createCanvas, Image } from "../../index.ts";

export { inkOf, pixelAt, pixelsOf } from "../../text/testing/fonts.ts";

export const [RED, LIME, BLUE, BLACK, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];

/** Throws what loading it does. */
export function open(file) {
  const image = Object.assign(new Image(), { src: Buffer.from(file) });
  createCanvas(1, 1).getContext("2d").createPattern(image, "repeat");
  return image;
}

export function drawFile(file, width = 40, height = width, settings = {}) {
  const ctx = createCanvas(width, height).getContext("2d", settings);
  ctx.drawImage(open(file), 0, 0);
  return ctx;
}

/** A picture of 40×40 units, unless a size is given. */
export const draw = (content, side = 40) => drawFile(svg(`width="${side}" height="${side}"`, content), side);

export const colorAt = (content, x = 20, y = 20) => [...draw(content).getImageData(x, y, 1, 1).data];

/** Covers the picture. */
export const square = (attributes = "") => `<rect width="40" height="40" ${attributes}/>`;

export const dataUrl = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;

/** Left, top, right and bottom of the pixels that are over half covered. */
export function edgesOf(ctx) {
  const { data, width } = ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height);
  const inked = [...Array(data.length / 4).keys()].filter((i) => data[4 * i + 3] > 127);
  const [xs, ys] = [inked.map((i) => i % width), inked.map((i) => Math.floor(i / width))];
  return inked.length > 0 ? [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1] : null;
}
