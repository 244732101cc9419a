import { Canvas, NEW_CONTEXT } from "../api/canvas.ts";
import { CanvasAnnotations } from "../api/context/annotations.ts";
import { CanvasRenderingContext2D } from "../api/context/index.ts";
import type { ContextAttributes } from "../api/context/settings.ts";
import { PagedDocument } from "../api/pdf-document.ts";
import { defineInterface, INTERNAL } from "../api/webidl.ts";

export type PDFPageContext = CanvasRenderingContext2D & CanvasAnnotations;

class PageContext extends CanvasRenderingContext2D {
  static {
    defineInterface(PageContext, "CanvasRenderingContext2D", [CanvasAnnotations]);
  }
}

class PageCanvas extends Canvas {
  override [NEW_CONTEXT](attributes: ContextAttributes): CanvasRenderingContext2D {
    return new PageContext(INTERNAL, this, attributes);
  }
}

/** A PDF that is written page by page. */
export class PDFDocument extends PagedDocument<PDFPageContext, Uint8Array<ArrayBuffer>> {
  /** @internal */
  protected newCanvas(width: number, height: number): Canvas {
    return new PageCanvas(width, height, "vector");
  }

  /** @internal */
  protected toBytes(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
    return bytes;
  }
}
