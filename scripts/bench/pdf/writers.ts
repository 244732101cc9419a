import { type Context, type Drawable, FONT_FILE, locate, OURS, requireHere } from "../libraries.ts";
import type { Options } from "../suite.ts";

/** A PDF that is being written. */
export interface Document {
  nextPage(): Context;
  finish(): Uint8Array;
}

/** A library's way to a PDF whose text can be selected. */
export interface Writer {
  readonly name: string;
  begin(width: number, height: number): Document;
  decode(file: Uint8Array): Promise<Drawable>;
}

function likeNodeCanvas(name: string, entry: string): Writer {
  const { createCanvas, registerFont, Image } = requireHere(entry);
  registerFont(FONT_FILE, { family: "Bench" });
  return {
    name,
    begin(width, height) {
      const canvas = createCanvas(width, height, "pdf");
      const context = Object.assign(canvas.getContext("2d"), { textDrawingMode: "glyph" });
      let pages = 0;
      const nextPage = (): Context => {
        if (pages++ > 0) context.addPage();
        return context;
      };
      return { nextPage, finish: () => canvas.toBuffer() };
    },
    // Without this mode node-canvas compresses a JPEG's pixels again.
    decode: async (src) => Object.assign(new Image(), { dataMode: Image.MODE_MIME | Image.MODE_IMAGE }, { src }),
  };
}

function napi(name: string, entry: string): Writer {
  const { PDFDocument, GlobalFonts, loadImage } = requireHere(entry);
  GlobalFonts.registerFromPath(FONT_FILE, "Bench");
  return {
    name,
    begin(width, height) {
      const document = new PDFDocument();
      const nextPage = (): Context => {
        const context = document.beginPage(width, height);
        // Chart.js needs the canvas that these contexts lack.
        return Object.defineProperty(context, "canvas", { value: { width, height, getContext: () => context } });
      };
      return { nextPage, finish: () => document.close() };
    },
    decode: loadImage,
  };
}

function skiaCanvas(name: string, entry: string): Writer {
  const { Canvas, FontLibrary, loadImage } = requireHere(entry);
  FontLibrary.use("Bench", [FONT_FILE]);
  const begin = (width: number, height: number): Document => {
    const canvas = Object.assign(new Canvas(width, height), { gpu: false });
    return { nextPage: () => canvas.newPage(width, height), finish: () => canvas.toBufferSync("pdf") };
  };
  return { name, begin, decode: loadImage };
}

const OPENERS: Record<string, (name: string, entry: string) => Writer> = {
  [OURS]: likeNodeCanvas,
  "@napi-rs/canvas": napi,
  "node-canvas": likeNodeCanvas,
  "skia-canvas": skiaCanvas,
};

export const openWriter = (name: string, peers: string | undefined): Writer => OPENERS[name](name, locate(name, peers));

/** Ours first. CanvasKit writes no PDF. */
export function openWriters({ rivals, peers }: Options): Writer[] {
  const names = Object.keys(OPENERS).filter((name) => name === OURS || rivals.includes(name));
  return names.map((name) => openWriter(name, peers));
}
