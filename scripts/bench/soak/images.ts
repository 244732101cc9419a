// What a busy server draws. No two images are alike, so that every cache keeps meeting new keys.
import { readFileSync } from "node:fs";
import type * as Library from "../../../src/index.ts";
import { FONT_FILE, OURS, requireHere } from "../libraries.ts";
import { type Random, randomColor, randomPhrase } from "../random.ts";

export const library: typeof Library = requireHere(OURS);
const { createCanvas, deregisterAllFonts, FontFace, fonts, Image, Path2D, registerFont } = library;

type Drawing = (context: Library.CanvasRenderingContext2D, random: Random, id: number) => void;

const FONT_FILES = [FONT_FILE, "fonts/blocks.woff2", "fonts/colr1.otf"].map((path) => readFileSync(path));
const pick = <T>(items: readonly T[], random: Random): T => items[Math.floor(random() * items.length)];

function swatch(random: Random, side: number): Library.Canvas {
  const canvas = createCanvas(side, side);
  const context = canvas.getContext("2d");
  for (let i = 0; i < 4; i++) {
    context.fillStyle = randomColor(random, 0.8);
    context.fillRect(random() * side - side / 2, random() * side - side / 2, side, side);
  }
  return canvas;
}

function caption(context: Library.CanvasRenderingContext2D, random: Random, id: number, family: string): void {
  context.font = `${pick(["", "bold", "italic"], random)} ${(10 + random() * 20).toFixed(1)}px ${family}`;
  const text = `${randomPhrase(random, 2)} #${id} 😀`;
  context.fillText(text, (context.canvas.width - context.measureText(text).width) / 2, 30 + random() * 60);
}

const text: Drawing = (context, random, id) =>
  caption(context, random, id, pick(["sans-serif", "serif", "monospace"], random));

const ownFont: Drawing = (context, random, id) => {
  const [file, family] = [pick(FONT_FILES, random), `Brand${id}`];
  if (random() < 0.5) registerFont(file, { family });
  else fonts.add(new FontFace(family, file));
  caption(context, random, id, family);
  deregisterAllFonts();
  fonts.clear();
};

const picture: Drawing = (context, random) => {
  const type = pick(["image/png", "image/png", "image/jpeg", "image/jpeg", "image/webp", "svg"], random);
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="${random() * 9}"/></svg>`;
  const image = new Image();
  image.src = type === "svg" ? Buffer.from(markup) : swatch(random, 64).toBuffer(type);
  context.imageSmoothingQuality = pick(["low", "medium", "high"] as const, random);
  context.drawImage(image, random() * 50, random() * 50, 10 + random() * 100, 10 + random() * 100);
};

const pattern: Drawing = (context, random) => {
  context.fillStyle = context.createPattern(swatch(random, 8 + Math.floor(random() * 40)), "repeat") ?? "";
  context.rotate(random());
  context.fillRect(0, 0, 150, 80);
};

const shapes: Drawing = (context, random) => {
  const gradient = context.createLinearGradient(0, 0, 200 * random(), 100);
  gradient.addColorStop(0, randomColor(random, 1));
  gradient.addColorStop(1, `hwb(${random() * 360} 10% 10%)`);
  context.clip(new Path2D(`M0 0H200Q${random() * 200} 200 0 ${50 + random() * 50}Z`));
  Object.assign(context, { strokeStyle: gradient, lineWidth: 6, shadowColor: "#0008", shadowBlur: random() * 8 });
  context.filter = `saturate(${random() * 2})`;
  context.setLineDash([4 + random() * 9]);
  context.arc(60, 50, 10 + random() * 30, 0, 6);
  context.stroke();
};

const DRAWINGS = [text, text, ownFont, picture, picture, pattern, pattern, shapes];

export function drawImage(random: Random, id: number): Library.Canvas {
  const canvas = createCanvas(160 + Math.floor(random() * 160), 100 + Math.floor(random() * 100));
  const context = canvas.getContext("2d", { gammaCorrect: id % 10 === 0 });
  pick(DRAWINGS, random)(context, random, id);
  return canvas;
}
