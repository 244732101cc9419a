import "./platform.ts";

export type { PdfConfig, SvgConfig } from "../api/export/vector-options.ts";
export * from "../api/index.ts";
export type { PDFMetadata, Rect } from "../api/pdf-document.ts";
export type { ColorSpace } from "../color/color.ts";
export { type PreloadPart, preload } from "./assets.ts";
export { PDFDocument, type PDFPageContext } from "./pdf-document.ts";
