import { decodePDFRawStream, PDFDict, PDFDocument, PDFName, PDFRawStream } from "pdf-lib";
import { createCanvas } from "../../index.ts";

export function drawn(draw, width = 200, height = 100, settings = {}) {
  const canvas = createCanvas(width, height, "vector");
  draw(canvas.getContext("2d", settings));
  return canvas;
}

export const svgOf = (draw, config = {}) => drawn(draw).toBuffer("svg", config).toString();
export const pdfOf = (draw, config = {}) => drawn(draw).toBuffer("pdf", config);

export async function openPdf(file: Uint8Array) {
  const { getDocument } = await import("pdfjs-dist/legacy/build/pdf.mjs");
  return getDocument({ data: new Uint8Array(file), stopAtErrors: true, verbosity: 0 }).promise;
}

/** What pdf.js copies from a page. */
export async function textOf(file: Uint8Array, page = 1): Promise<string> {
  const { items } = await (await (await openPdf(file)).getPage(page)).getTextContent({ disableNormalization: true });
  return items.map(({ str, hasEOL }) => str + (hasEOL ? "\n" : "")).join("");
}

/** Each dictionary with this /Subtype, as `entry`, which spells a value, and the bytes of its stream as they are stored. */
export async function objectsOf(file: Uint8Array, subtype: string) {
  const { context } = await PDFDocument.load(file, { throwOnInvalidObject: true, updateMetadata: false });
  return context.enumerateIndirectObjects().flatMap(([, object]) => {
    const dictionary = object instanceof PDFRawStream ? object.dict : object;
    if (!(dictionary instanceof PDFDict) || `${dictionary.get(PDFName.of("Subtype"))}` !== `/${subtype}`) return [];
    const entry = (key: string) => dictionary.get(PDFName.of(key))?.toString();
    return [{ entry, stored: object.contents, decoded: () => decodePDFRawStream(object).decode() }];
  });
}

/** The sizes of the images, without their masks. */
export async function imageSizesOf(file: Uint8Array): Promise<string[]> {
  const images = (await objectsOf(file, "Image")).filter(({ entry }) => entry("ColorSpace") !== "/DeviceGray");
  return images.map(({ entry }) => `${entry("Width")}×${entry("Height")}`);
}

export const countOf = (markup: string, element: string): number =>
  markup.split(new RegExp(`<${element}[ >]`)).length - 1;

/** Everything that could end a string, a tag or a stream in either format. */
export const AWKWARD = `a) Tj (b\\ "c" 'd' </svg><script>&amp; ]]> $& endobj é`;
