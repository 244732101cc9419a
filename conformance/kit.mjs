// Shapes, pictures and layouts that the scenes share.
import { createCanvas } from "exact-canvas";

export const TURN = 2 * Math.PI;
export const CAPS = ["butt", "round", "square"];
export const JOINS = ["miter", "round", "bevel"];
export const PALETTE = ["#d7263d", "#1b65c4", "#1e9e55", "#f49d1a", "#7b3fb8", "#12a4b5"];

export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function backdrop(ctx, color = "white") {
  ctx.save();
  ctx.fillStyle = color;
  ctx.fillRect(0, 0, ctx.canvas.width, ctx.canvas.height);
  ctx.restore();
}

/** Draws each item in a square cell of its own, with the origin at the cell's corner, a new path and a saved state. */
export function inCells(ctx, size, items, draw) {
  const columns = Math.floor(ctx.canvas.width / size);
  items.forEach((item, index) => {
    ctx.save();
    ctx.translate((index % columns) * size, Math.floor(index / columns) * size);
    ctx.beginPath();
    draw(item, index);
    ctx.restore();
  });
}

/** Fills a cell with each colour, over a fill that shows wherever a colour is refused. */
export function swatches(ctx, colors) {
  inCells(ctx, 32, colors, (color) => {
    ctx.fillStyle = "#123456";
    ctx.fillStyle = color;
    ctx.fillRect(2, 2, 28, 28);
  });
}

export function polyline(path, ...coordinates) {
  path.moveTo(coordinates[0], coordinates[1]);
  for (let i = 2; i < coordinates.length; i += 2) path.lineTo(coordinates[i], coordinates[i + 1]);
}

/** A five-pointed star in one line that crosses itself. */
export function pentagram(path, x, y, radius) {
  path.moveTo(x, y - radius);
  for (let i = 1; i < 5; i++) path.lineTo(x + radius * Math.sin(0.4 * TURN * i), y - radius * Math.cos(0.4 * TURN * i));
  path.closePath();
}

export function disc(ctx, x, y, radius, style = ctx.fillStyle) {
  ctx.fillStyle = style;
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, TURN);
  ctx.fill();
}

export function box(ctx, x, y, width, height, style) {
  ctx.fillStyle = style;
  ctx.fillRect(x, y, width, height);
}

export function clipToBox(ctx, x, y, width, height) {
  ctx.beginPath();
  ctx.rect(x, y, width, height);
  ctx.clip();
  ctx.beginPath();
}

export function shadow(ctx, shadowColor, shadowBlur, shadowOffsetX = 0, shadowOffsetY = 0) {
  Object.assign(ctx, { shadowColor, shadowBlur, shadowOffsetX, shadowOffsetY });
}

/** Spreads the colours evenly over the gradient. */
export function withStops(gradient, colors = ["#d7263d", "#f4d35e", "#1b65c4"]) {
  for (const [index, color] of colors.entries()) gradient.addColorStop(index / (colors.length - 1), color);
  return gradient;
}

/** A canvas whose pixel at (x, y) is `colorAt(x, y)`, as [red, green, blue, alpha]. */
export function bitmap(width, height, colorAt) {
  const canvas = createCanvas(width, height);
  const ctx = canvas.getContext("2d");
  const image = ctx.createImageData(width, height);
  for (let i = 0; i < width * height; i++) image.data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  ctx.putImageData(image, 0, 0);
  return canvas;
}

const QUARTERS = [
  [215, 38, 61, 255],
  [27, 101, 196, 255],
  [244, 211, 94, 255],
  [30, 158, 85, 255],
];

/** Four quarters of different colours, so that any flip or turn shows. */
export const tile = (size = 16) => bitmap(size, size, (x, y) => QUARTERS[(x >= size / 2) + 2 * (y >= size / 2)]);

/** Smooth waves of colour, like a photograph. */
export const waves = (size = 48) =>
  bitmap(size, size, (x, y) => [
    128 + 100 * Math.sin((9 * x) / size),
    128 + 100 * Math.cos((7 * y) / size),
    128 + 100 * Math.sin((5 * (x + y)) / size),
    255,
  ]);

/** Draws a source over a destination with each operator. Both have opaque, translucent and empty parts. */
export function operatorChart(ctx, operators, drawSource = () => disc(ctx, 38, 38, 20, "rgba(40, 110, 220, 0.8)")) {
  inCells(ctx, 64, operators, (operator) => {
    clipToBox(ctx, 2, 2, 60, 60);
    box(ctx, 6, 6, 40, 26, "#e0592a");
    box(ctx, 6, 32, 40, 16, "rgba(90, 200, 70, 0.6)");
    ctx.globalCompositeOperation = operator;
    drawSource();
  });
}

/** Draws the same opaque and translucent colours through each filter. */
export function filterChart(ctx, filters) {
  inCells(ctx, 64, filters, (filter) => {
    // Chromium filters as much of the canvas as the clip leaves.
    clipToBox(ctx, 0, 0, 64, 64);
    ctx.filter = filter;
    box(ctx, 12, 12, 20, 20, "#d7263d");
    box(ctx, 32, 12, 20, 20, "#3f8fd2");
    box(ctx, 12, 32, 20, 20, "rgba(60, 180, 75, 0.6)");
    disc(ctx, 42, 42, 9, "#c9b037");
  });
}

export const UNBOUNDED_OPERATORS = ["copy", "source-in", "source-out", "destination-in", "destination-atop"];
