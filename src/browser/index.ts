import "./platform.ts";

export { AnimationEncoder, type AnimationFrameOptions, type AnimationOptions } from "../api/animation/index.ts";
export type { FacturXInvoice, PdfAttachment, PdfConfig, Rect, SvgConfig } from "../api/export/vector-options.ts";
export * from "../api/index.ts";
export type { PDFMetadata } from "../api/pdf-document.ts";
export type { ColorSpace } from "../color/color.ts";
export { type PreloadPart, preload } from "./assets.ts";
export { PDFDocument, type PDFPageContext } from "./pdf-document.ts";
