// A link preview: node examples/social-card.mjs [card.png] [title]
import { writeFileSync } from "node:fs";
import { createCanvas } from "exact-canvas";
import draw, { height, width } from "./scenes/social-card.mjs";

const [output = "card.png", title] = process.argv.slice(2);
const canvas = createCanvas(width, height);
draw(canvas.getContext("2d"), { title });
writeFileSync(output, canvas.toBuffer("image/png"));
