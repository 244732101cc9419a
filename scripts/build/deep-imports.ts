import { mkdirSync, writeFileSync } from "node:fs";

/** Files of node-canvas and @napi-rs/canvas that programs require by path, and the one value that each exports. */
const SINGLE_EXPORTS = {
  "lib/canvas": "Canvas",
  "lib/context2d": "CanvasRenderingContext2D",
  "lib/image": "Image",
  "lib/jpegstream": "JPEGStream",
  "lib/pattern": "CanvasPattern",
  "lib/pdfstream": "PDFStream",
  "lib/pngstream": "PNGStream",
  "lib/load-image": "loadImage",
};

/** Their files with several exports need none of ours: package.json points those at the main entry. */
export function writeDeepImports(folder: string): void {
  mkdirSync(`${folder}/lib`, { recursive: true });
  for (const [path, name] of Object.entries(SINGLE_EXPORTS)) {
    writeFileSync(`${folder}/${path}.cjs`, `module.exports = require("../index.cjs").${name};\n`);
    writeFileSync(`${folder}/${path}.d.cts`, `import library = require("../index.cjs");\nexport = library.${name};\n`);
  }
}
