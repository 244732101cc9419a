import { writeFileSync } from "node:fs";
import { createCanvas, loadImage } from "exact-canvas";
import draw from "./draw.cjs";

draw({ createCanvas, loadImage }).then((png) => writeFileSync(process.argv[2], png));
