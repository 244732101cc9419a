import type { Context, Drawable } from "../libraries.ts";
import type { Random } from "../random.ts";

const SYLLABLES = "an ber con de el for gen hi in jo ka lu mer no or pre qui re sta ter un ver wa".split(" ");
const COLORS = ["#d7263d", "#1b65c4", "#1e9e55", "#f49d1a"];

export const A4 = { width: 595, height: 842 };
export const HEADING = "Quarterly report";

/** Short words recur and long ones seldom do, as in prose. */
function sentence(random: Random, length: number): string {
  let text = "";
  while (text.length < length) {
    for (let count = 1 + 4 * random() * random(); count >= 1; count--)
      text += SYLLABLES[Math.floor(random() * SYLLABLES.length)];
    text += " ";
  }
  return text.trimEnd();
}

/** A grid with labels, and four series of `points` each, with a dot on every tenth. */
export function lineChart(
  ctx: Context,
  random: Random,
  left: number,
  top: number,
  width: number,
  height: number,
  points: number,
): void {
  Object.assign(ctx, { font: "9px Bench", lineWidth: 0.5, strokeStyle: "#ccc", fillStyle: "#444" });
  for (let line = 0; line <= 10; line++) {
    const [x, y] = [left + (width * line) / 10, top + (height * line) / 10];
    ctx.beginPath();
    ctx.moveTo(left, y);
    ctx.lineTo(left + width, y);
    ctx.moveTo(x, top);
    ctx.lineTo(x, top + height);
    ctx.stroke();
    ctx.fillText((1000 * random()).toFixed(0), left - 22, y + 3);
    ctx.fillText(`Week ${line + 1}`, x - 14, top + height + 14);
  }
  for (const color of COLORS) {
    let level = random();
    const places = Array.from({ length: points }, (_, i) => {
      level = Math.min(Math.max(level + (random() - 0.5) / 10, 0), 1);
      return [left + (width * i) / (points - 1), top + height * level];
    });
    Object.assign(ctx, { lineWidth: 1.5, strokeStyle: color, fillStyle: color }).beginPath();
    for (const [x, y] of places) ctx.lineTo(x, y);
    ctx.stroke();
    for (const [x, y] of places.filter((_, i) => i % 10 === 0)) {
      ctx.beginPath();
      ctx.arc(x, y, 2.5, 0, 2 * Math.PI);
      ctx.fill();
    }
  }
}

/** A heading, a logo, 20 lines of prose, a table of 60 cells and a chart. */
export function reportPage(ctx: Context, random: Random, number: number, logo: Drawable): void {
  ctx.drawImage(logo, 475, 30, 80, 60);
  Object.assign(ctx, { font: "22px Bench", fillStyle: "#123" }).fillText(`${HEADING}, part ${number}`, 50, 70);
  ctx.font = "10px Bench";
  for (let line = 0; line < 20; line++) ctx.fillText(sentence(random, 95), 50, 115 + 14 * line);
  for (let row = 0; row < 12; row++) {
    Object.assign(ctx, { fillStyle: row % 2 ? "#fff" : "#eef2f7" }).fillRect(50, 400 + 16 * row, 495, 16);
    ctx.fillStyle = "#123";
    ctx.fillText(sentence(random, 14), 54, 412 + 16 * row);
    for (let column = 0; column < 4; column++)
      ctx.fillText((1e4 * random()).toFixed(2), 240 + 80 * column, 412 + 16 * row);
  }
  lineChart(ctx, random, 75, 620, 470, 160, 50);
}
