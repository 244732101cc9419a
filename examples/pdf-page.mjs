// A page of a PDF, drawn by pdf.js: node examples/pdf-page.mjs document.pdf [page.png] [page number]
import "exact-canvas/globals";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createCanvas } from "exact-canvas";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

const [input, output = "page.png", pageNumber = 1] = process.argv.slice(2);
if (!input) throw new Error("Name the PDF file to draw");

/** pdf.js makes its own canvases for images, masks and patterns, with @napi-rs/canvas unless it is given this. */
class CanvasFactory {
  create(width, height) {
    const canvas = createCanvas(width, height);
    return { canvas, context: canvas.getContext("2d") };
  }
  reset({ canvas }, width, height) {
    Object.assign(canvas, { width, height });
  }
  destroy(made) {
    this.reset(made, 0, 0);
  }
}

const pdfjsFolder = (name) => `${fileURLToPath(new URL(name, import.meta.resolve("pdfjs-dist/package.json")))}/`;
const pdf = await getDocument({
  data: new Uint8Array(readFileSync(input)),
  CanvasFactory,
  standardFontDataUrl: pdfjsFolder("standard_fonts"),
  cMapUrl: pdfjsFolder("cmaps"),
  wasmUrl: pdfjsFolder("wasm"),
}).promise;

const page = await pdf.getPage(Number(pageNumber));
const viewport = page.getViewport({ scale: 2 });
const canvas = createCanvas(Math.ceil(viewport.width), Math.ceil(viewport.height));
await page.render({ canvas, viewport }).promise;
writeFileSync(output, canvas.toBuffer("image/png"));
await pdf.destroy();
