import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createCanvas, FontFace, loadImage, preload } from "./index.ts";

const square = createCanvas(3, 2).toDataURL();
const server = createServer((request, response) => {
  if (request.url === "/square") response.end(Buffer.from(square.split(",")[1], "base64"));
  else if (request.url === "/moved") response.writeHead(302, { location: "/square" }).end();
  else if (request.url === "/empty") response.writeHead(204).end();
  else if (request.url !== "/silent") response.writeHead(404).end();
});
const at = (path) => `http://127.0.0.1:${server.address().port}${path}`;

beforeAll(() => new Promise((resolve) => server.listen(0, "127.0.0.1", resolve)));
afterAll(() => server.close().closeAllConnections());

test("text asks for the smallest part that it needs, and works once that is loaded", async () => {
  const ctx = createCanvas().getContext("2d");
  ctx.font = "bold 100px monospace";
  expect(() => ctx.measureText("text")).toThrow('await preload("bold-text")');
  await preload("bold-text");
  expect(ctx.measureText("text").width).toBeCloseTo(240, 0);
  await preload();
  ctx.font = "italic 100px Missing, monospace";
  expect(ctx.measureText("text").width).toBeCloseTo(240, 0);
});

test("preload lists its parts when it is asked for another", async () => {
  await expect(preload("fonts")).rejects.toThrow(/no part named fonts.*regular-text.*svg/);
});

test("WOFF2 fonts open", async () => {
  expect(new FontFace("Blocks", readFileSync("fonts/blocks.woff2")).status).toBe("loaded");
});

test("images are fetched, through redirects", async () => {
  expect((await loadImage(at("/moved"))).width).toBe(3);
  expect((await loadImage(square, { allowNetwork: false })).height).toBe(2);
});

test.each([
  ["/square", { allowNetwork: false }, "allowNetwork"],
  ["/square", { maxBytes: 10 }, "maxBytes"],
  ["/square", { requestOptions: { signal: AbortSignal.abort() } }, "aborted"],
  ["/moved", { maxRedirects: 0 }, "/moved: fetch failed"],
  ["/silent", { timeout: 1 }, "timeout of 1 ms"],
  ["/empty", {}, "it is empty"],
  ["/none?secret", {}, "/none: the server answered 404"],
])("fetching %s with %j fails with its cause", async (path, options, cause) => {
  await expect(loadImage(at(path), options)).rejects.toThrow(cause);
});
