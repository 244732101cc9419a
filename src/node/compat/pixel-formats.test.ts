// The expected bytes are those of node-canvas 3.2.5.
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { createCanvas, createImageData } from "../../index.ts";
import { pixelAt } from "../../text/testing/fonts.ts";

function drawn(pixelFormat, width = 3) {
  const ctx = createCanvas(width, 2).getContext("2d", { pixelFormat });
  Object.assign(ctx, { fillStyle: "rgb(200 100 50 / 60%)" }).fillRect(0, 0, 1, 1);
  Object.assign(ctx, { fillStyle: "rgb(200 100 50 / 40%)" }).fillRect(1, 0, 1, 1);
  Object.assign(ctx, { fillStyle: "white" }).fillRect(width - 1, 1, 1, 1);
  return ctx;
}

test.each([
  ["A8", 3, "99660000 0000ff00", [153, 102, 0]],
  ["A1", 35, "0100000000000000 0000000004000000", [255, 0, 0]],
  ["RGB16_565", 3, "e379425100000000 00000000ffff0000", [0x79e3, 0x5142, 0]],
])("%s has padded rows of its own samples", async (pixelFormat, width, rows, samples) => {
  const ctx = drawn(pixelFormat, width);
  expect([ctx.pixelFormat, ctx.canvas.stride]).toEqual([pixelFormat, rows.indexOf(" ") / 2]);
  expect(ctx.canvas.toBuffer("raw").toString("hex")).toBe(rows.replace(" ", ""));
  expect([...ctx.getImageData(0, 0, 3, 1).data]).toEqual(samples);
  const copy = createCanvas(width, 2).getContext("2d", { pixelFormat });
  const image = copy.createImageData(width, 2);
  image.data.set(ctx.getImageData(0, 0, width, 2).data);
  copy.putImageData(image, 0, 0);
  expect(await copy.canvas.encode("raw")).toEqual(ctx.canvas.toBuffer("raw"));
});

test.each([
  ["A8", {}, [8, 0, 153, 153, 153, 255]],
  ["A1", {}, [1, 0, 255, 255, 255, 255]],
  ["A1", { palette: Uint8ClampedArray.of(1, 2, 3, 255, 50, 60, 70, 128) }, [1, 3, 50, 60, 70, 128]],
  [
    "A8",
    { palette: Uint8ClampedArray.from({ length: 1024 }, (_, i) => (i % 4 ? 9 : 255 - i / 4)) },
    [8, 3, 102, 9, 9, 9],
  ],
])("a PNG of %s shows alpha as a grey, or by a palette", (pixelFormat, config, expected) => {
  const file = drawn(pixelFormat).canvas.toBuffer("image/png", config);
  expect([file[24], file[25], ...PNG.sync.read(file).data.subarray(0, 4)]).toEqual(expected);
});

test("another canvas shows only what the format holds", () => {
  const ctx = createCanvas(2, 1).getContext("2d");
  ctx.drawImage(drawn("A8").canvas, 0, 0);
  ctx.putImageData(createImageData(Uint16Array.of(0x1234), 1), 1, 0);
  expect([pixelAt(ctx, 0, 0), pixelAt(ctx, 1, 0)]).toEqual([
    [0, 0, 0, 153],
    [16, 69, 165, 255],
  ]);
  expect(createImageData(new Uint8ClampedArray(8), 2, 4).height).toBe(4);
  expect(() => createImageData(new Uint16Array(5), 2)).toThrow("5 pixels of RGB16_565 do not make whole rows of 2");
});

test.each(["image", "vector"])("Cairo's operators work on a canvas of the type %s", (type) => {
  const ctx = createCanvas(3, 1, type).getContext("2d");
  Object.assign(ctx, { fillStyle: "rgb(255 0 0 / 60%)" }).fillRect(0, 0, 2, 1);
  Object.assign(ctx, { globalCompositeOperation: "saturate", fillStyle: "rgb(0 0 255 / 80%)" }).fillRect(1, 0, 2, 1);
  Object.assign(ctx, { globalCompositeOperation: "destination", fillStyle: "lime" }).fillRect(0, 0, 3, 1);
  expect([0, 1, 2].map((x) => pixelAt(ctx, x, 0).join())).toEqual(["255,0,0,153", "153,0,102,255", "0,0,255,204"]);
});
