// @napi-rs/canvas's classes for PDF and SVG.
import { PagedDocument } from "../../api/pdf-document.ts";
import { Canvas } from "../canvas.ts";
import type { CanvasRenderingContext2D } from "./context.ts";
import { SvgExportFlag } from "./napi.ts";
import { asBuffer } from "./output.ts";

/** A PDF that is written page by page. */
export class PDFDocument extends PagedDocument<CanvasRenderingContext2D, Buffer> {
  /** @internal */
  protected newCanvas(width: number, height: number): Canvas {
    return new Canvas(width, height, "vector");
  }

  /** @internal */
  protected toBytes(bytes: Uint8Array): Buffer {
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
