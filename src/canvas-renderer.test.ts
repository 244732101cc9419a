import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { createCanvas } from "./canvas-renderer.ts";

const pixelsOf = (canvas) => [...PNG.sync.read(canvas.toPng()).data];

function filled(fillStyle) {
  const canvas = createCanvas(1, 1);
  Object.assign(canvas.getContext(), { fillStyle }).fillRect(0, 0, 1, 1);
  return pixelsOf(canvas);
}

test.each([
  [0xff8000ff, [255, 128, 0, 255]],
  [0xff8000ff | 0, [255, 128, 0, 255]],
  [0x0000ff80, [0, 0, 255, 128]],
  ["hwb(120, 20%, 40%)", [51, 153, 51, 255]],
  ["HWB(240, 0%, 0%, 50%)", [0, 0, 255, 128]],
  ["rgb(100%, 0, 51)", [255, 0, 51, 255]],
  ["rgba(255, 0, 0, 0.2)", [255, 0, 0, 51]],
  ["22cc44", [34, 204, 68, 255]],
  ["teal", [0, 128, 128, 255]],
  ["hwb(not, a, colour)", [0, 0, 0, 255]],
])("fills with %s", (style, expected) => {
  expect(filled(style)).toEqual(expected);
});

test("a style reads back as it was given, through save and restore", () => {
  const ctx = createCanvas(1, 1).getContext("2d");
  const gradient = ctx.createLinearGradient(0, 0, 1, 1);
  Object.assign(ctx, { fillStyle: 0x11223344, strokeStyle: gradient }).save();
  Object.assign(ctx, { fillStyle: "red", strokeStyle: 1 }).restore();
  expect(ctx.fillStyle).toBe(0x11223344);
  expect(ctx.strokeStyle).toBe(gradient);
});

test("backColor is behind the drawing in every output, whenever it is set", async () => {
  const canvas = createCanvas(2, 1);
  const ctx = Object.assign(canvas.getContext(), { fillStyle: 0x00000080 });
  ctx.fillRect(0, 0, 2, 1);
  ctx.clearRect(1, 0, 1, 1);
  canvas.backColor = "white";
  expect(pixelsOf(canvas)).toEqual([127, 127, 127, 255, 255, 255, 255, 255]);
  expect(canvas.toDataURL("image/jpeg")).toBe(`data:image/png;base64,${canvas.toPng().toString("base64")}`);
  const blob: Blob = await new Promise((resolve) => canvas.toBlob(resolve));
  expect(Buffer.from(await blob.arrayBuffer())).toEqual(canvas.toPng());
  canvas.backColor = 0;
  expect(pixelsOf(canvas)).toEqual([0, 0, 0, 128, 0, 0, 0, 0]);
  canvas.backColor = "sky";
  expect(() => canvas.toPng()).toThrow('backColor must be a colour, but is "sky"');
});

test("toPng writes keywords", () => {
  expect(createCanvas(1, 1).toPng({ Software: "Icons" }).includes("tEXtSoftware\0Icons")).toBe(true);
});

test("an empty canvas has an empty data URL", () => {
  expect(createCanvas(0, 3).toDataURL()).toBe("data:,");
});
