import { readStream } from "../codecs/read-stream.ts";
import type { ReadOptions } from "../platform/images.ts";

const LOCAL_SCHEME = /^\s*(data|blob):/i;

/** Not every browser can iterate over a stream. */
async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
  if (!body) return;
  const reader = body.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Passwords and signed queries stay out of messages, which end up in logs. */
function describe(location: string): string {
  return LOCAL_SCHEME.exec(location)?.[0].concat(" URL") ?? location.replace(/(?<=\/\/)[^/]*@|[?#].*/gs, "");
}

/** A path is relative to the page. The browser follows redirects, up to its own limit. */
export async function download(location: string, options: ReadOptions): Promise<Uint8Array> {
  const failure = (reason: string, cause?: unknown): Error =>
    new Error(`Cannot load the image at ${describe(location)}: ${reason}`, { cause });
  if (!options.allowNetwork && !LOCAL_SCHEME.test(location)) {
    throw failure("the network is forbidden by the allowNetwork setting");
  }
  const request: RequestInit = options.requestOptions ?? {};
  const deadline = AbortSignal.timeout(Math.min(Math.ceil(options.timeout), 2 ** 31 - 1));
  const done = new AbortController();
  const signal = AbortSignal.any([deadline, done.signal, ...(request.signal ? [request.signal] : [])]);
  const redirect = options.maxRedirects < 1 ? "error" : "follow";
  try {
    const response = await fetch(location, { redirect, ...request, signal });
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    return await readStream(chunksOf(response), options.maxBytes);
  } catch (error) {
    if (deadline.aborted) throw failure(`it took longer than the timeout of ${options.timeout} ms`);
    throw error instanceof RangeError ? error : failure((error as Error).message, error);
  } finally {
    done.abort();
  }
}
