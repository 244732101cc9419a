import { once } from "node:events";
import { createServer } from "node:http";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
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

const ROUTES = {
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
  ["unfinished", { timeout: 50 }, /timeout of 50 ms/],
  ["silent", { requestOptions: { signal: AbortSignal.abort() } }, /aborted/],
])("%#: a download that goes wrong names the cause", async (path, options, message) => {
  await expect(loadImage(urlOf(path), options)).rejects.toThrow(message);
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
