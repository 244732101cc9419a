// What programs import from the libraries that we replace, by name and by path.
import { createRequire } from "node:module";

const NAMES = {
  canvas: `Canvas CanvasGradient CanvasPattern CanvasRenderingContext2D Context2d DOMMatrix DOMPoint Image ImageData
    JPEGStream PDFStream PNGStream backends createCanvas createImageData deregisterAllFonts loadImage registerFont
    version cairoVersion freetypeVersion gifVersion jpegVersion pangoVersion rsvgVersion`,
  "canvas/lib/DOMMatrix.js": "DOMMatrix DOMPoint",
  "@napi-rs/canvas": `Canvas CanvasElement ChromaSubsampling DOMMatrix DOMPoint DOMRect FillType FontKey GifDisposal
    GifEncoder GlobalFonts Image ImageData LottieAnimation PDFDocument Path2D PathOp PngFilter SVGCanvas StrokeCap
    StrokeJoin SvgExportFlag clearAllCache convertSVGTextToPath createCanvas getTextRenderer loadImage setTextRenderer`,
  "@napi-rs/canvas/geometry.js": "DOMMatrix DOMPoint DOMRect",
  "@napi-rs/canvas/node-canvas": "Canvas Context2d GlobalFonts PNGStream createCanvas createImageData registerFont",
  "canvas/canvas-renderer": "createCanvas",
  "skia-canvas": `App Canvas CanvasGradient CanvasPattern CanvasRenderingContext2D CanvasTexture DOMMatrix DOMPoint
    DOMRect FontLibrary Image ImageData Path2D TextMetrics Window loadCanvas loadImage loadImageData`,
};

const FILES = {
  "lib/canvas": "Canvas",
  "lib/context2d": "CanvasRenderingContext2D",
  "lib/image.js": "Image",
  "lib/jpegstream": "JPEGStream",
  "lib/pattern": "CanvasPattern",
  "lib/pdfstream": "PDFStream",
  "lib/pngstream": "PNGStream",
  "load-image": "loadImage",
};

export async function missing() {
  const require = createRequire(import.meta.url);
  const absent = [];
  for (const [specifier, names] of Object.entries(NAMES)) {
    const [imported, required] = [await import(specifier), require(specifier)];
    const isPresent = (name) => imported[name] !== undefined && imported[name] === required[name];
    absent.push(...names.split(/\s+/).flatMap((name) => (isPresent(name) ? [] : `${name} of ${specifier}`)));
  }
  for (const [path, name] of Object.entries(FILES)) {
    const value = require(`canvas/${path}`);
    if (value !== require("canvas")[name] || value.name !== name) absent.push(path);
  }
  return absent;
}
