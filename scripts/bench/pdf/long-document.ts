// Streams a report of many pages to nowhere, and prints the bytes still held after each of the given page counts.
import { FONT_FILE, OURS, requireHere } from "../libraries.ts";
import { seededRandom } from "../random.ts";
import { A4, reportPage } from "./pages.ts";

const { createCanvas, PDFDocument, registerFont } = requireHere(OURS);
const counts = process.argv.slice(2).map(Number);
const [document, random, logo] = [new PDFDocument(), seededRandom(1), createCanvas(80, 60)];
const held: number[] = [];
registerFont(FONT_FILE, { family: "Bench" });
for (let page = 1; page <= Math.max(...counts); page++) {
  reportPage(document.beginPage(A4.width, A4.height), random, page, logo);
  document.flush();
  if (!counts.includes(page)) continue;
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  held.push(heapUsed + external);
}
document.close();
console.log(JSON.stringify(held));
