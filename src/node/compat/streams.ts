import type { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { BACKING } from "../../api/backing.ts";
import type { Canvas } from "../../api/canvas.ts";
import { DOCUMENT } from "../../api/document.ts";
import type { InDom } from "../../api/dom-types.ts";
import type { PdfConfig } from "../../api/export/vector-options.ts";
import { checkIsVector } from "../../api/export/write.ts";
import { inheritLazily } from "../../support/inherit-lazily.ts";
import { type JpegConfig, nodeCanvasRequest, type PngConfig } from "./options.ts";
import { encodeLater } from "./output.ts";

const CHUNK_BYTES = 65_536;

async function* chunksOf(file: Promise<Buffer>): AsyncGenerator<Buffer> {
  const bytes = await file;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** A failure reaches whoever reads the stream, however late that is. */
function deferred(file: Promise<Buffer>): AsyncGenerator<Buffer> {
  file.catch(() => {});
  return chunksOf(file);
}

const LateReadable = class {} as unknown as typeof Readable;

class FileStream extends LateReadable {
  readonly #chunks: AsyncGenerator<Buffer>;

  /** @internal */
  constructor(file: Promise<Buffer>) {
    inheritReadable();
    super();
    this.#chunks = deferred(file);
  }

  override _read(): void {
    this.#chunks.next().then(
      ({ done, value }) => this.push(done ? null : value),
      (error) => this.destroy(error),
    );
  }
}

// Node's streams take 2 ms to load, and most programs make none.
const inheritReadable = inheritLazily(
  FileStream,
  () => (require("node:stream") as typeof import("node:stream")).Readable,
);

export class PNGStream extends FileStream {
  constructor(canvas: Canvas, config?: PngConfig) {
    super(encodeLater(canvas[DOCUMENT], nodeCanvasRequest("image/png", config)));
  }
}

export class JPEGStream extends FileStream {
  constructor(canvas: Canvas, config?: JpegConfig) {
    super(encodeLater(canvas[DOCUMENT], nodeCanvasRequest("image/jpeg", config)));
  }
}

/** As in node-canvas, it has what is drawn until the code that made it returns to the event loop. */
export class PDFStream extends FileStream {
  constructor(canvas: Canvas, config?: PdfConfig) {
    checkIsVector(canvas[BACKING], "application/pdf");
    const request = nodeCanvasRequest("application/pdf", config);
    super(Promise.resolve().then(() => encodeLater(canvas[DOCUMENT], request)));
  }
}

/** Node's web stream, which is also the DOM's. */
export type WebStream = ReadableStream<Buffer> & InDom<"ReadableStream">;

export function webStream(file: Promise<Buffer>): WebStream {
  const chunks = deferred(file);
  // Web streams take a while to load, and few programs use them.
  const web = require("node:stream/web") as typeof import("node:stream/web");
  return new web.ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  }) as WebStream;
}
