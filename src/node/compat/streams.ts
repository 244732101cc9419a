import { Readable } from "node:stream";
import { ReadableStream } from "node:stream/web";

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

export function nodeStream(file: Promise<Buffer>): Readable {
  return Readable.from(deferred(file), { objectMode: false });
}

export function webStream(file: Promise<Buffer>): ReadableStream<Buffer> {
  const chunks = deferred(file);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}
