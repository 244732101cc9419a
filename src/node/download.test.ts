import { once } from "node:events";
import { createServer } from "node:http";
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { configureImages, createImageBitmap, loadImage } from "../api/index.ts";
import { svg, taggedPng } from "../codecs/testing/builders.ts";

const FILE = taggedPng();
const defaults = configureImages();
let requests = [];

const ENCODED = {
  deflate: deflateSync(FILE),
  Deflate: deflateRawSync(FILE),
  BR: brotliCompressSync(FILE),
  "x-gzip,identity, br": brotliCompressSync(gzipSync(FILE)),
  "utf-8": FILE,
};

const GZIP = gzipSync(FILE);
const OK = "HTTP/1.1 200 OK\r\n";
const compressed = (name, ...body) => [`${OK}Content-Encoding: ${name}\r\n\r\n`, ...body];
const headed = (fields) => [`${OK}${fields}\r\n\r\n`, FILE];

/** Answers as they go down the wire. Chromium shows each. */
const SLOPPY = {
  "long-header": headed(`X: ${"a".repeat(200_000)}`),
  "many-headers": [`${OK}${"X: a\r\n".repeat(3000)}Content-Encoding: br\r\n\r\n`, ENCODED.BR],
  "bare-line-feeds": ["HTTP/1.1 200 OK\nA: b\n\n", FILE],
  "odd-status": ["http/1.1  200 OK\r\n\r\n", FILE],
  "no-fields": headed("junk\r\nA b: c\r\nD: \x01"),
  "length-twice": headed(`Content-Length: ${FILE.length}, ${FILE.length}\r\nContent-Length: ${FILE.length}`),
  "no-number": headed("Content-Length: -1"),
  "no-footer": compressed("gzip", GZIP.subarray(0, -8)),
  "wrong-footer": compressed("gzip", GZIP.subarray(0, -8), "12345678"),
  "named-and-padded": compressed("gzip", "\x1f\x8b\x08\x08\0\0\0\0\0\0a.png\0", GZIP.subarray(10), "junk"),
  "no-adler": compressed("deflate", ENCODED.deflate.subarray(0, -4)),
  "open-brotli": compressed("br", brotliCompressSync(FILE, { finishFlush: constants.BROTLI_OPERATION_FLUSH })),
  expanded: compressed("gzip, other", FILE),
};

const ROUTES = {
  sloppy: ({ socket }, query) =>
    socket.end(Buffer.concat(SLOPPY[query.get("as")].map((part) => Buffer.from(part, "latin1")))),
  "two-lengths": ({ socket }) => socket.end(`${OK}Content-Length: 1\r\nContent-Length: 2\r\n\r\nab`),
  "hung-up": ({ socket }) => socket.destroy(),
  encoded: (response, query) => response.setHeader("content-encoding", query.get("as")).end(ENCODED[query.get("as")]),
  accented: (response) => response.writeHead(302, { location: Buffer.from("/café").toString("latin1") }).end(),
  "caf%C3%A9": (response) => response.end(FILE),
  image: (response) => response.end(FILE),
  redirect: (response, query) => response.writeHead(302, { location: query.get("to") }).end(),
  loop: (response) => response.writeHead(307, { location: "/loop" }).end(),
  missing: (response) => response.writeHead(404).end(),
  page: (response) => response.end("<!doctype html><title>Sign in</title>"),
  zipped: (response) => response.setHeader("content-encoding", "gzip").end(gzipSync(FILE)),
  bomb: (response) => response.setHeader("content-encoding", "gzip").end(gzipSync(Buffer.alloc(2 ** 22))),
  unfinished: (response) => response.write(FILE),
  silent: () => {},
  dropped: (response) => response.setHeader("content-length", 9999).write(FILE, () => response.destroy()),
};

const servers = [0, 1].map(() =>
  createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    requests.push(request);
    ROUTES[pathname.slice(1)](response, searchParams);
  }),
);
const urlOf = (path, server = servers[0]) => `http://127.0.0.1:${server.address().port}/${path}`;

beforeAll(() => Promise.all(servers.map((server) => once(server.listen(0, "127.0.0.1"), "listening"))));
afterEach(() => {
  requests = [];
  configureImages(defaults);
});
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

test.each([
  "image",
  "zipped",
  "redirect?to=/image",
  "accented",
  ...Object.keys(ENCODED).map((name) => `encoded?as=${name}`),
  ...Object.keys(SLOPPY).map((name) => `sloppy?as=${name}`),
])("loads /%s", async (path) => {
  expect((await loadImage(new URL(urlOf(path)), { timeout: Infinity })).width).toBe(45);
});

test.each([
  ["missing?secret", {}, /\/missing: the server answered 404 Not Found$/],
  ["page", {}, /an HTML page/],
  ["dropped", {}, /\/dropped: aborted/],
  ["encoded?as=br,br,br,br,br,br", {}, /more than 5 times/],
  ["loop", {}, /maxRedirects/],
  ["redirect?to=/image", { maxRedirects: 0 }, /maxRedirects/],
  [`redirect?to=${import.meta.url}`, {}, /redirects to a file: URL/],
  ["image", { maxBytes: 99 }, /maxBytes limit of 99/],
  ["unfinished", { maxBytes: 99 }, /maxBytes limit of 99/],
  ["bomb", { maxBytes: 2 ** 16 }, /maxBytes limit of 65536/],
  ["silent", { timeout: 50 }, /timeout of 50 ms/],
  ["silent", { requestOptions: { timeout: 60 } }, /timeout of 60 ms/],
  ["two-lengths", {}, /Duplicate Content-Length/],
  ["hung-up", {}, /socket hang up/],
  ["unfinished", { timeout: 50 }, /timeout of 50 ms/],
  ["silent", { requestOptions: { signal: AbortSignal.abort() } }, /aborted/],
])("%#: a download that goes wrong names the cause", async (path, options, message) => {
  await expect(loadImage(urlOf(path), options)).rejects.toThrow(message);
});

test("asks again when the server has closed the connections that were kept", async () => {
  await Promise.all([1, 2, 3].map(() => loadImage(urlOf("image"))));
  // Within one turn of the event loop, as after a long drawing: the client has not heard of it.
  servers[0].closeAllConnections();
  expect((await loadImage(urlOf("image"))).width).toBe(45);
});

test.for([
  new Headers({ "X-Note": "kept", Accept: "image/png" }),
  Object.entries({ "X-Note": "kept", Accept: "image/png" }),
  ["X-Note", "kept", "Accept", "image/png"],
])("sends headers in form %#", async (headers) => {
  await loadImage(urlOf("image"), { requestOptions: { headers } });
  expect(requests[0].headers).toMatchObject({ "x-note": "kept", accept: "image/png", "user-agent": "exact-canvas" });
});

test("sends nothing when the network is forbidden", async () => {
  await expect(loadImage(urlOf("image"), { allowNetwork: false })).rejects.toThrow(/forbidden/);
  configureImages({ allowNetwork: false });
  await expect(loadImage(` ${urlOf("image").toUpperCase()}`)).rejects.toThrow(/forbidden/);
  expect(requests).toEqual([]);
});

test("keeps credentials from another origin", async () => {
  const requestOptions = { headers: { Authorization: "token", "Proxy-Authorization": "pass", "X-Note": "kept" } };
  await loadImage(urlOf(`redirect?to=${urlOf("image", servers[1])}`), { requestOptions });
  expect(
    requests.map(({ headers }) => [headers.authorization, headers["proxy-authorization"], headers["x-note"]]),
  ).toEqual([
    ["token", "pass", "kept"],
    [undefined, undefined, "kept"],
  ]);
});

test("an SVG image asks the network for nothing", async () => {
  await createImageBitmap(await loadImage(svg("", `<image width="9" height="9" href="${urlOf("image")}"/>`)));
  await loadImage(urlOf("zipped"));
  expect(requests.map(({ url }) => url)).toEqual(["/zipped"]);
});
