import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { once } from "../../../src/support/once.ts";
import { type Context, type Library, requireHere } from "../libraries.ts";
import { BY_PATCH } from "../pictures.ts";
import { randomPhrase, seededRandom } from "../random.ts";
import { makePhoto } from "./photo.ts";
import type { Draw, Scene } from "./scene.ts";

const [PAGE_WIDTH, PAGE_HEIGHT] = [612, 792];
/** 144 dots per inch. */
const SCALE = 2;

/** A page of a report: two columns of text, a photograph, a plot and a ruled table. */
const makePdf = once(async (): Promise<Uint8Array> => {
  const { PDFDocument, StandardFonts, rgb } = await import("pdf-lib");
  const random = seededRandom(1);
  const pdf = await PDFDocument.create();
  const page = pdf.addPage([PAGE_WIDTH, PAGE_HEIGHT]);
  const [serif, sans] = [StandardFonts.TimesRoman, StandardFonts.HelveticaBold].map((name) =>
    pdf.embedStandardFont(name),
  );
  const blue = rgb(0.1, 0.3, 0.7);

  page.drawText(randomPhrase(random, 4), { x: 50, y: 735, size: 22, font: sans, color: blue });
  page.drawImage(await pdf.embedJpg(new Uint8Array(makePhoto(900, 600))), { x: 50, y: 555, width: 240, height: 160 });
  const series = Array.from({ length: 120 }, (_, i) => `${i * 2},${130 - i * 0.7 - random() * 40}`);
  page.drawSvgPath(`M0,160 L${series.join(" L")} V160 Z`, { x: 320, y: 715, color: blue, opacity: 0.3 });
  page.drawSvgPath(`M${series.join(" L")}`, { x: 320, y: 715, borderColor: blue, borderWidth: 0.8 });
  for (let line = 0; line < 70; line++) {
    const place = { x: line < 35 ? 50 : 320, y: 535 - (line % 35) * 10.5 };
    page.drawText(randomPhrase(random, 7), { ...place, size: 8.5, font: serif });
  }
  for (let cell = 0; cell < 64; cell++) {
    const [x, y] = [50 + (cell % 8) * 64, 145 - Math.floor(cell / 8) * 14];
    const color = cell & 8 ? rgb(0.92, 0.94, 1) : undefined;
    page.drawRectangle({ x, y, width: 64, height: 14, color, borderColor: blue, borderWidth: 0.4 });
    page.drawText((random() * 1000).toFixed(2), { x: x + 6, y: y + 4, size: 8, font: sans });
  }
  return pdf.save();
});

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
  // pdf.js takes the web classes from the globals, and keeps instances of them: each library gets its own copy of it.
  Object.assign(globalThis, library.classes);
  const folder = dirname(requireHere.resolve("pdfjs-dist/package.json"));
  const { getDocument } = await import(`${pathToFileURL(join(folder, "legacy/build/pdf.mjs"))}?${library.name}`);
  const pdf = await getDocument({
    data: (await makePdf()).slice(),
    CanvasFactory: canvasFactoryOf(library),
    standardFontDataUrl: `${join(folder, "standard_fonts")}/`,
  }).promise;
  // The page keeps what it has parsed, so the rounds after the first time its drawing alone.
  const page = await pdf.getPage(1);
  return (canvasContext, random) => {
    Object.assign(globalThis, library.classes);
    const viewport = page.getViewport({ scale: SCALE, offsetX: random(), offsetY: random() });
    return page.render({ canvas: null, canvasContext, viewport }).promise;
  };
}

export const pdfPage: Scene = { width: PAGE_WIDTH * SCALE, height: PAGE_HEIGHT * SCALE, tolerance: BY_PATCH, prepare };
