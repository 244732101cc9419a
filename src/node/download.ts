import http, { type IncomingMessage, type OutgoingHttpHeaders, type RequestOptions } from "node:http";
import https from "node:https";
import { URL } from "node:url";
import { readStream } from "../codecs/read-stream.ts";
import { tooManyBytes } from "../codecs/settings.ts";
import type { ReadOptions } from "../platform/images.ts";
import { decodeContent } from "./content-encoding.ts";
import { MAX_HEAD_BYTES, tidyNextHead } from "./sloppy-head.ts";

const REDIRECTS = [301, 302, 303, 307, 308];
const ORIGIN_BOUND_HEADERS = /^((proxy-)?authorization|cookie2?|host)$/i;
/** The longest delay that a timer takes. */
const MAX_DELAY = 2 ** 31 - 1;
/** Servers that negotiate are not invited to send AVIF, which is slow to decode. Some refuse a request with no user agent. */
const DEFAULT_HEADERS = {
  accept: "image/png,image/jpeg,image/webp,image/gif,image/svg+xml,image/bmp,*/*;q=0.5",
  "user-agent": "exact-canvas",
};

/** What a connection gives when the server closed it while it was kept. */
const STALE = ["ECONNRESET", "EPIPE"];

function get(url: URL, options: RequestOptions, isSloppy = false): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const headers = { ...DEFAULT_HEADERS, ...options.headers };
    const leniency = { insecureHTTPParser: true, maxHeaderSize: MAX_HEAD_BYTES };
    const request = (url.protocol === "https:" ? https : http).get(url, { ...leniency, ...options, headers });
    let isAnswered = false;
    request.maxHeadersCount = 0;
    if (isSloppy) request.on("socket", tidyNextHead);
    request.on("response", (response) => {
      isAnswered = true;
      resolve(response);
    });
    request.on("error", (error: NodeJS.ErrnoException) => {
      if (isAnswered) return;
      // Each such failure uses up one kept connection, so this ends.
      if (request.reusedSocket && STALE.includes(`${error.code}`)) resolve(get(url, options, isSloppy));
      else if (!isSloppy && `${error.code}`.startsWith("HPE_")) resolve(get(url, options, true));
      else reject(error);
    });
  });
}

/** Headers come in any form that `fetch` or `http.get` takes: an object, a `Headers`, a map, pairs or a flat list. */
function toHeaderObject(headers: object): OutgoingHttpHeaders {
  if (!(Symbol.iterator in headers)) return headers as OutgoingHttpHeaders;
  const list = [...(headers as Iterable<string | string[]>)].flatMap((item) =>
    Array.isArray(item) ? [item[0], [item[1]].flat().join(", ")] : [item],
  );
  const joined = new Map<string, string[]>();
  for (let i = 0; i < list.length; i += 2) {
    const name = list[i].toLowerCase();
    joined.set(name, [...(joined.get(name) ?? []), list[i + 1]]);
  }
  return Object.fromEntries([...joined].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

/** Credentials do not follow a redirect to another origin. */
function withoutCredentials({ auth: _, headers = {}, ...options }: RequestOptions): RequestOptions {
  const kept = Object.entries(headers).filter(([name]) => !ORIGIN_BOUND_HEADERS.test(name));
  return { ...options, headers: Object.fromEntries(kept) };
}

async function follow(url: URL, options: RequestOptions, redirectsLeft: number): Promise<IncomingMessage> {
  const response = await get(url, options);
  const { statusCode = 0, statusMessage, headers } = response;
  if (statusCode >= 200 && statusCode < 300) return response;
  response.destroy();
  if (!REDIRECTS.includes(statusCode) || !headers.location) {
    throw new Error(`the server answered ${statusCode} ${statusMessage}`);
  }
  if (redirectsLeft < 1) throw new Error("it has more redirects than the maxRedirects limit allows");
  // Node reads a header as Latin-1, so escaping each character gives back the bytes that were sent.
  const location = headers.location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const next = new URL(location, url);
  if (!/^https?:$/.test(next.protocol)) throw new Error(`it redirects to a ${next.protocol} URL`);
  return follow(next, next.origin === url.origin ? options : withoutCredentials(options), redirectsLeft - 1);
}

export async function download(address: string, options: ReadOptions): Promise<Uint8Array> {
  if (!URL.canParse(address)) throw new Error("Cannot load the image: its URL is malformed");
  const url = new URL(address);
  // Passwords and signed queries stay out of messages, which end up in logs.
  const failure = (reason: string, cause?: unknown): Error =>
    new Error(`Cannot load the image at ${url.origin}${url.pathname}: ${reason}`, { cause });
  if (!options.allowNetwork) throw failure("the network is forbidden by the allowNetwork setting");

  const { timeout: _, headers, ...request }: RequestOptions = options.requestOptions ?? {};
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), Math.min(options.timeout, MAX_DELAY));
  const signal = request.signal ? AbortSignal.any([request.signal, deadline.signal]) : deadline.signal;
  try {
    const response = await follow(
      url,
      { ...request, headers: toHeaderObject(headers ?? {}), signal },
      options.maxRedirects,
    );
    if (Number(response.headers["content-length"]) > options.maxBytes) throw tooManyBytes(options.maxBytes);
    const bytes = await readStream(response, options.maxBytes);
    // A body with no stated length seems to end well when it is cut off.
    if (signal.aborted) throw signal.reason;
    return await decodeContent(bytes, response.headers["content-encoding"] ?? "", options.maxBytes);
  } catch (error) {
    if (deadline.signal.aborted) throw failure(`it took longer than the timeout of ${options.timeout} ms`);
    deadline.abort();
    throw error instanceof RangeError
      ? error
      : failure((error as Error).message || `${(error as NodeJS.ErrnoException).code}`, error);
  } finally {
    clearTimeout(timer);
  }
}
