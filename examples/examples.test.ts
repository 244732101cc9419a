import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { PDFDocument, rgb } from "pdf-lib";
import { PNG } from "pngjs";
import { afterAll, expect, onTestFinished, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "exact-canvas-examples-"));
const output = join(folder, "out.png");
afterAll(() => rmSync(folder, { recursive: true }));

function open(file: Buffer) {
  const { width, height, data } = PNG.sync.read(file);
  const counts = new Map<string, number>();
  const at = (x: number, y: number): string => `#${data.toString("hex", (y * width + x) * 4, (y * width + x) * 4 + 3)}`;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) counts.set(at(x, y), (counts.get(at(x, y)) ?? 0) + 1);
  return { size: [width, height], at, counts };
}

async function runExample(name: string, ...args: string[]) {
  rmSync(output, { force: true });
  await promisify(execFile)(process.execPath, [join(import.meta.dirname, name), ...args]);
  return open(readFileSync(output));
}

const TITLE_INK = "#16181d";

test("the social card shows the title that it is given", async () => {
  const short = await runExample("social-card.mjs", output, "Hello");
  const doubled = await runExample("social-card.mjs", output, "Hello Hello");
  expect(short.size).toEqual([1200, 630]);
  expect(doubled.counts.get(TITLE_INK) / short.counts.get(TITLE_INK)).toBeCloseTo(2, 0);
});

test("the chart has bars and a line on white", async () => {
  const { size, at, counts } = await runExample("chart.mjs", output);
  expect(size).toEqual([800, 450]);
  expect(at(0, 0)).toBe("#ffffff");
  expect(counts.get("#4c6ef5")).toBeGreaterThan(80_000);
  expect(counts.get("#e8590c")).toBeGreaterThan(800);
});

test("the server answers with PNGs, and refuses what it should", async () => {
  const server = spawn(process.execPath, [join(import.meta.dirname, "server.mjs"), "0"]);
  onTestFinished(() => void server.kill());
  const url = `${await once(server.stdout, "data")}`.trim();
  expect((await fetch(new URL("/other", url))).status).toBe(404);
  expect((await fetch(`${url}?title=${"a".repeat(201)}`)).status).toBe(400);
  const responses = await Promise.all(["Hi", "A longer title"].map((title) => fetch(`${url}?title=${title}`)));
  expect(responses[0].headers.get("content-type")).toBe("image/png");
  const [short, long] = await Promise.all(
    responses.map(async (response) => open(Buffer.from(await response.arrayBuffer()))),
  );
  expect(long.counts.get(TITLE_INK)).toBeGreaterThan(3 * short.counts.get(TITLE_INK));
});

test("the PDF page has its text, its shape and its image", async () => {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage([200, 100]);
  const green = PNG.sync.write({ width: 1, height: 1, data: Buffer.from([0, 255, 0, 255]) });
  page.drawText("Hello", { x: 10, y: 60, size: 36, color: rgb(0, 0, 1) });
  page.drawRectangle({ x: 10, y: 10, width: 40, height: 30, color: rgb(1, 0, 0) });
  page.drawImage(await pdf.embedPng(new Uint8Array(green)), { x: 100, y: 10, width: 20, height: 20 });
  writeFileSync(join(folder, "in.pdf"), await pdf.save());

  const { size, counts } = await runExample("pdf-page.mjs", join(folder, "in.pdf"), output);
  expect(size).toEqual([400, 200]);
  expect(counts.get("#ff0000")).toBe(80 * 60);
  expect(counts.get("#00ff00")).toBe(40 * 40);
  expect(counts.get("#0000ff")).toBeGreaterThan(1500);
});

test("the pixel art has only its palette, and the flood fills keep within their outlines", async () => {
  const { at, counts } = await runExample("pixel-art.mjs", output);
  const [sky, mountains, meadow] = ["#8fd3ff", "#6e91e1", "#38b764"];
  const others = ["#ffe478", "#3b5dc9", "#257150", "#5f3b2b", "#a7f070"];
  expect(new Set(counts.keys())).toEqual(new Set([sky, mountains, meadow, ...others]));
  expect([at(790, 10), at(560, 300), at(790, 490)]).toEqual([sky, mountains, meadow]);
});

test("the showcase has the star twice, and its colours mix brighter in linear light", async () => {
  const { size, at } = await runExample("showcase.mjs", output, "0.5");
  expect(size).toEqual([732, 380]);
  const levels = (x: number, y: number): number[] => [...Buffer.from(at(x, y).slice(1), "hex")];
  for (const x of [180, 552]) expect(levels(x, 150)[0]).toBeGreaterThan(200);
  // The ring, where it goes from red to green.
  const [[red, green], [linearRed, linearGreen]] = [levels(286, 90), levels(658, 90)];
  expect(linearRed + linearGreen).toBeGreaterThan(red + green + 50);
});
