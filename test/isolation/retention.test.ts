// Neither tasks nor finalizers run inside a synchronous loop, so whatever waits for one piles up.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { createCanvas, Image } from "../../src/index.ts";
import { context } from "../../src/render/testing/drawing.ts";

setFlagsFromString("--expose-gc");
// While the optimising compiler is on, one decode's rows now and then outlive a collection.
setFlagsFromString("--no-opt");
const collect = runInNewContext("gc");
const MEBIBYTE = 2 ** 20;

function heldBytes() {
  // Buffers are counted as freed by the collection after the one that finds them.
  collect();
  collect();
  return process.memoryUsage().arrayBuffers;
}

/** How much more is held after a second run of `count` steps than after the first. */
function growthOver(count, step) {
  const [before, after] = [0, 1].map(() => {
    for (let i = 0; i < count; i++) step();
    return heldBytes();
  });
  return after - before;
}

/** Bytes after the end are ignored, and make the file worth counting. */
const paddedPng = (side) => Buffer.concat([createCanvas(side, side).toBuffer(), Buffer.alloc(2 * MEBIBYTE)]);
const loaded = (file, image = new Image()) => Object.assign(image, { src: Buffer.from(file) });

test("images that nothing listens to are not kept for their load events", () => {
  const file = paddedPng(8);
  expect(growthOver(20, () => loaded(file))).toBeLessThan(4 * MEBIBYTE);
});

test("nor is a task kept for each of them", () => {
  const file = createCanvas(1, 1).toBuffer();
  // The first run fills the working set.
  const [before, after] = [0, 1].map(() => {
    for (let i = 0; i < 20_000; i++) loaded(file);
    heldBytes();
    return process.memoryUsage().heapUsed;
  });
  // A promise, a closure and an announcement would take 300 bytes.
  expect((after - before) / 20_000).toBeLessThan(50);
});

test("images that loaded together can be listened to one after another, but not once all is quiet", async () => {
  const images = [0, 1, 2, 3].map(() => loaded(createCanvas(1, 1).toBuffer()));
  for (const image of images.slice(0, 3)) await new Promise((onload) => Object.assign(image, { onload }));
  const turns = async () => {
    for (let i = 0; i < 3; i++) await new Promise(setImmediate);
  };
  await turns();
  const heard = [];
  images[3].onload = (event) => heard.push(event);
  await turns();
  expect(heard).toEqual([]);
});

test("an image with a listener does not keep its earlier sources", () => {
  const [file, image] = [paddedPng(8), Object.assign(new Image(), { onload() {} })];
  expect(growthOver(20, () => loaded(file, image))).toBeLessThan(4 * MEBIBYTE);
});

test("photographs are not kept after they are drawn", () => {
  const [file, ctx] = [paddedPng(2048), context(4)];
  expect(growthOver(5, () => ctx.drawImage(loaded(file), 0, 0))).toBeLessThan(4 * MEBIBYTE);
});

test.each([
  ["a handler", (image, listener) => Object.assign(image, { onload: listener })],
  ["a listener", (image, listener) => image.addEventListener("load", listener)],
])("%s added after the source still hears of the load", async (_, listen) => {
  const event = await new Promise((resolve) => {
    listen(loaded(paddedPng(8)), resolve);
    collect();
  });
  expect(event.type).toBe("load");
});
