import { dirname, join } from "node:path";
import { type Context, importHere, type Library, requireHere } from "../libraries.ts";
import type { Draw } from "../scenes/scene.ts";
import { job } from "./sheet.ts";
import { readProse } from "./text.ts";

const [PAGE_WIDTH, PAGE_HEIGHT] = [612, 792];
const PAGES = 12;
/** 144 dots per inch. */
const SCALE = 2;

/** A specification: each page has three sections of prose, the last with a ruled table. */
async function makePdf(): Promise<Uint8Array> {
  const { PDFDocument, rgb }: typeof import("pdf-lib") = requireHere("pdf-lib");
  const pdf = await PDFDocument.create();
  const [serif, sans] = await Promise.all(["Times-Roman", "Helvetica-Bold"].map((name) => pdf.embedFont(name)));
  const prose = readProse();
  const take = (count: number): string => prose.splice(0, count).join(" ");
  for (let i = 0; i < PAGES; i++) {
    const page = pdf.addPage([PAGE_WIDTH, PAGE_HEIGHT]);
    for (const y of [730, 550, 370]) {
      page.drawText(take(4), { x: 72, y, size: 15, font: sans });
      page.drawText(take(120), { x: 72, y: y - 24, size: 10, lineHeight: 13, maxWidth: 468, font: serif });
    }
    for (let cell = 0; cell < 24; cell++) {
      const [x, y] = [72 + (cell % 4) * 117, 170 - Math.floor(cell / 4) * 18];
      page.drawRectangle({ x, y, width: 117, height: 18, borderColor: rgb(0, 0, 0), borderWidth: 0.5 });
      page.drawText(take(1), { x: x + 6, y: y + 5, size: 10, font: serif });
    }
  }
  return pdf.save();
}

/** Makes the canvases that pdf.js needs for images and masks. */
function canvasFactoryOf(library: Library) {
  return class {
    create(width: number, height: number) {
      const context = library.createContext(width, height);
      return { canvas: context.canvas, context };
    }
    reset({ canvas }: { canvas: Context["canvas"] }, width: number, height: number): void {
      Object.assign(canvas, { width, height });
    }
    destroy(): void {}
  };
}

async function prepare(library: Library): Promise<Draw> {
  if (!library.classes.Path2D) throw new Error("pdf.js needs Path2D");
  // pdf.js takes the web classes from the globals.
  Object.assign(globalThis, library.classes);
  const { getDocument } = await importHere<typeof import("pdfjs-dist")>("pdfjs-dist/legacy/build/pdf.mjs");
  const pdf = await getDocument({
    data: await makePdf(),
    CanvasFactory: canvasFactoryOf(library),
    standardFontDataUrl: `${join(dirname(requireHere.resolve("pdfjs-dist/package.json")), "standard_fonts")}/`,
  }).promise;
  let turned = 0;
  return async (ctx) => {
    const page = await pdf.getPage(1 + (turned++ % PAGES));
    await page.render({ canvas: null, canvasContext: ctx as never, viewport: page.getViewport({ scale: SCALE }) })
      .promise;
    // Or a page that comes round again would not be parsed.
    page.cleanup();
  };
}

export const pdfPages = job(PAGE_WIDTH * SCALE, PAGE_HEIGHT * SCALE, prepare);
