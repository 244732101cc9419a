import { expect, test } from "vitest";
import { temporaryFolder } from "../cli/testing/run.ts";
import { taggedPng } from "../codecs/testing/builders.ts";
import { createCanvas, FontFace, fonts, loadImage } from "../index.ts";

const FILE = Buffer.from(taggedPng());
const MARKUP = '<svg xmlns="http://www.w3.org/2000/svg" width="45" height="9"><path d="M0 0H9V9H0" fill="#f00"/></svg>';

test.each([MARKUP, `${MARKUP}#icon`, `${encodeURIComponent(MARKUP)}#icon`])("data: markup loads: %#", async (text) => {
  const ctx = createCanvas(1, 1).getContext("2d");
  ctx.drawImage(await loadImage(`data:image/svg+xml,${text}`), 0, 0);
  expect([...ctx.getImageData(0, 0, 1, 1).data]).toEqual([255, 0, 0, 255]);
});

test("the fragment of a base64 URL is no part of its bytes", async () => {
  const text = Buffer.from(MARKUP.padEnd(3 * MARKUP.length)).toString("base64");
  expect((await loadImage(`data:image/svg+xml;base64,${text}#icon`)).width).toBe(45);
});

test("a blob: URL loads until it is revoked, within the limit", async () => {
  const url = URL.createObjectURL(new Blob([FILE]));
  await expect(loadImage(url, { maxBytes: 9 })).rejects.toThrow("maxBytes");
  const loading = loadImage(url);
  URL.revokeObjectURL(url);
  expect((await loading).width).toBe(45);
  await expect(loadImage(url)).rejects.toThrow("revoked");
});

test("a path may have a query, a fragment or escapes, unless a file has that very name", async () => {
  const at = temporaryFolder({ "a b.png": FILE, "a b.png#2": MARKUP.replace("45", "7"), "in/other": "" });
  const widths = ["a b.png?v=1#x", "a%20b.png", "a b.png#2"].map(async (name) => (await loadImage(at(name))).width);
  expect(await Promise.all(widths)).toEqual([45, 45, 7]);
  await expect(loadImage(at("in/%2e%2e%2fa b.png"))).rejects.toThrow("ENOENT");
});

test("a fragment on a font's path picks a face of a collection", async () => {
  const face = await new FontFace("Picked", "url(fonts/styles.ttc?v=2#ExactStylesBold)").load();
  fonts.add(face);
  expect(Object.assign(createCanvas(1, 1).getContext("2d"), { font: "10px Picked" }).measureText("A").width).toBe(7);
  fonts.delete(face);
});
