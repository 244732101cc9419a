// @napi-rs/canvas's classes for PDF and SVG.

import { vectorFiles } from "../../api/document.ts";
import { imageFiles } from "../../api/image.ts";
import { PagedDocument } from "../../api/pdf-document.ts";
import { viewOfBytes } from "../../codecs/bytes.ts";
import { Canvas } from "../canvas.ts";
import type { CanvasRenderingContext2D } from "./context.ts";
import { SvgExportFlag } from "./napi.ts";
import { asBuffer, type FileBuffer } from "./output.ts";

/** A PDF that is written page by page. */
export class PDFDocument extends PagedDocument<CanvasRenderingContext2D, FileBuffer> {
  /** @internal */
  protected newCanvas(width: number, height: number): Canvas {
    return new Canvas(width, height, "vector");
  }

  /** @internal */
  protected toBytes(bytes: Uint8Array): FileBuffer {
    return asBuffer(bytes);
  }
}

/** Any canvas of the type "svg" counts as one. */
export class SVGCanvas extends Canvas {
  constructor(width?: number, height?: number, flag: number = SvgExportFlag.ConvertTextToPaths) {
    super(width, height, flag);
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Canvas && value.type === "svg";
  }
}

/** The picture of an SVG file, written again with its text as outlines. Its ids, styles and animations are not kept. */
export function convertSVGTextToPath(svg: Uint8Array | string): FileBuffer {
  const file = typeof svg === "string" ? new TextEncoder().encode(svg) : viewOfBytes(svg);
  const image = file && imageFiles().decodePicture(file);
  if (!image?.isVector) throw new TypeError("convertSVGTextToPath needs an SVG file, as text or as bytes");
  const drawing = image.drawing({});
  return drawing
    ? asBuffer(vectorFiles().svgOf(drawing, { type: "image/svg+xml", options: {} }).now())
    : new Canvas(0, 0, "svg").getContent();
}
