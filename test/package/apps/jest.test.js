const { writeFileSync } = require("node:fs");
const library = require("exact-canvas");
const draw = require("./draw.cjs");

test("draws", async () => {
  const png = await draw(library);
  expect(Buffer.isBuffer(png)).toBe(true);
  writeFileSync(`jest-${typeof document === "undefined" ? "node" : "jsdom"}.png`, png);
});

test("takes the test's own typed arrays", () => {
  const ctx = library.createCanvas(1, 1).getContext("2d");
  ctx.putImageData(new library.ImageData(Uint8ClampedArray.of(1, 2, 3, 255), 1), 0, 0);
  expect(ctx.getImageData(0, 0, 1, 1).data).toEqual(Uint8ClampedArray.of(1, 2, 3, 255));
});
