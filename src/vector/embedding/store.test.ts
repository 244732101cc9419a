import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { noise } from "../../codecs/testing/pictures.ts";
import { createCanvas, ImageData, loadImage } from "../../index.ts";
import { runNow } from "../../support/errand.ts";
import { drawn, imageSizesOf, objectsOf, pdfOf, svgOf } from "../testing/files.ts";
import { bareSegments, fileOf } from "./jpeg.ts";
import { cropJpeg } from "./jpeg-crop.ts";

const sample = (name) => readFileSync(`src/codecs/testing/files/${name}`);
const source = createCanvas(400, 300);
const opaque = new Uint8ClampedArray(noise(400, 300).data).map((level, i) => (i % 4 === 3 ? 255 : level));
source.getContext("2d").putImageData(new ImageData(opaque, 400), 0, 0);
const FULL_COLOR = { quality: 0.9, chromaSubsampling: false };
const JPEG = source.toBuffer("jpeg", FULL_COLOR);

const withSegment = (file, marker, body) =>
  Buffer.concat([file.subarray(0, 2), Buffer.from([255, marker, 0, body.length + 2]), body, file.subarray(2)]);
const turned = (file, orientation) =>
  withSegment(
    file,
    0xe1,
    Buffer.from(
      `4578696600004d4d002a00000008000101120003000000010${orientation.toString(16).padStart(3, "0")}000000000000`,
      "hex",
    ),
  );
const filesIn = (markup) => [...markup.matchAll(/base64,([^"]+)/g)].map(([, text]) => Buffer.from(text, "base64"));

function pixelsOf(image, x, y, width, height) {
  const ctx = createCanvas(width, height).getContext("2d");
  ctx.drawImage(image, -x, -y);
  return Buffer.from(ctx.getImageData(0, 0, width, height).data);
}

it.each(["sampled-1x1", "sampled-2x2", "sampled-1x2", "grey", "ycck", "rgb", "restarts"])(
  "%s.jpg is cropped without loss",
  async (name) => {
    const whole = await loadImage(sample(`${name}.jpg`));
    const wanted = { x: 17, y: 17, width: whole.width - 17, height: whole.height - 17 };
    const { segments, area } = runNow(cropJpeg(bareSegments(sample(`${name}.jpg`), true), wanted));
    const part = await loadImage(fileOf(segments));
    expect([area.x, area.y, part.width]).toEqual([16, 16, whole.width - 16]);
    // Subsampled colour is mixed with its neighbours', which the first row and column have lost.
    const size = [wanted.width, wanted.height];
    expect(pixelsOf(part, 1, 1, ...size).equals(pixelsOf(whole, 17, 17, ...size))).toBe(true);
  },
);

describe("only what shows is stored", () => {
  it.each([
    ["a source rectangle", (ctx, image) => ctx.drawImage(image, 100, 100, 40, 40, 0, 0, 40, 40)],
    ["the page's edge", (ctx, image) => ctx.drawImage(image, 160, 60)],
    [
      "a clip",
      (ctx, image) => {
        ctx.arc(50, 50, 20, 0, 7);
        ctx.clip();
        ctx.drawImage(image, -100, -100);
      },
    ],
  ])("within %s", async (_, draw) => {
    const files = [JPEG, turned(JPEG, 6), turned(JPEG, 3), source.toBuffer("png")];
    for (const image of await Promise.all(files.map((file) => loadImage(file)))) {
      const canvas = drawn((ctx) => draw(ctx, image));
      const [size] = await imageSizesOf(canvas.toBuffer("pdf"));
      // Two pixels of margin, and a block of 8, on each side.
      expect(Math.max(...size.split("×"))).toBeLessThanOrEqual(60);
      const read = await loadImage(canvas.toBuffer("svg"));
      const [got, wanted] = [read, canvas].map((each) => pixelsOf(each, 0, 0, 200, 100));
      // The round clip is written as curves, which moves its edge a little, and so the colours that are read there.
      expect(wanted.filter((level, i) => wanted[i | 3] === 255 && Math.abs(level - got[i]) > 1).length).toBe(0);
    }
  });

  it("of a progressive JPEG, which is encoded again", async () => {
    const image = await loadImage(source.toBuffer("jpeg", { progressive: true }));
    expect(await imageSizesOf(pdfOf((ctx) => ctx.drawImage(image, 100, 100, 40, 40, 0, 0, 40, 40)))).toEqual(["42×42"]);
  });

  it.each([
    [2, 12],
    [20, 150],
  ])("of a canvas that has changed since %d of its tiles were drawn", async (count, gap) => {
    const sheet = createCanvas(400, 300).getContext("2d");
    sheet.drawImage(source, 0, 0);
    const canvas = drawn((ctx) => {
      for (let i = 0; i < count; i++) ctx.drawImage(sheet.canvas, gap * (i % 2), 100, 10, 10, 10 * i, 0, 10, 10);
    });
    const wanted = pixelsOf(canvas, 0, 0, 200, 100);
    sheet.fillRect(0, 0, 399, 299);
    sheet.getImageData(0, 0, 1, 1);
    expect(pixelsOf(await loadImage(canvas.toBuffer("svg")), 0, 0, 200, 100).equals(wanted)).toBe(true);
  });

  it("and many parts come to no more than a few times the whole", async () => {
    const [image, ctx] = [await loadImage(JPEG), createCanvas(200, 100, "pdf").getContext("2d")];
    for (let page = 0; page < 30; page++, ctx.addPage()) ctx.drawImage(image, -6 * page, -6 * page);
    expect(ctx.canvas.toBuffer().length).toBeLessThan(3.2 * JPEG.length);
  });
});

it("a quality and a cap on density apply to a JPEG, and never make it larger", async () => {
  const image = await loadImage(JPEG);
  const draw = (ctx) => ctx.drawImage(image, 0, 0, 40, 30);
  const storedWith = async (options) => (await objectsOf(pdfOf(draw, options), "Image"))[0];
  const capped = await storedWith({ maxImageDensity: 2 });
  expect(["Width", "Height", "Filter"].map(capped.entry)).toEqual(["80", "60", "/DCTDecode"]);
  expect((await storedWith({ quality: 0.3 })).stored.length).toBeLessThan(JPEG.length / 2);
  expect((await storedWith({ quality: 1 })).stored.length).toBeLessThanOrEqual(JPEG.length);
  expect((await loadImage(filesIn(svgOf(draw, { maxImageDensity: 2 }))[0])).width).toBe(80);
  expect(filesIn(svgOf(draw, { quality: 0.3 }))[0].length).toBeLessThan(JPEG.length / 2);
});

it("a CMYK JPEG keeps its inks, by their names, whatever is asked", async () => {
  const image = await loadImage(sample("ycck.jpg"));
  const file = pdfOf((ctx) => ctx.drawImage(image, 0, 0, 4, 4), { quality: 0.1, maxImageDensity: 1 });
  expect((await objectsOf(file, "Image"))[0].entry("ColorSpace")).toMatch(
    /DeviceN \[ \/Cyan \/Magenta \/Yellow \/Black/,
  );
});

it("nothing that an image's file says of its owner travels with it", async () => {
  const secret = Buffer.from("Private Owner");
  const files = [
    withSegment(JPEG, 0xe1, Buffer.concat([Buffer.from("Exif\0\0"), secret])),
    withSegment(JPEG, 0xed, secret),
    Buffer.concat([JPEG, secret]),
    source.toBuffer("jpeg", { author: `${secret}`, comment: `${secret}` }),
    source.toBuffer("png", { author: `${secret}` }),
  ];
  for (const file of files) {
    const image = await loadImage(file);
    const canvas = drawn((ctx) => ctx.drawImage(image, 0, 0, 40, 30));
    const written = [file, canvas.toBuffer("pdf"), ...filesIn(canvas.toBuffer("svg").toString())];
    expect(written.map((each) => each.includes(secret))).toEqual([true, false, false]);
  }
});
