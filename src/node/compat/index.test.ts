import { buffer } from "node:stream/consumers";
import { inspect } from "node:util";
import napi from "@napi-rs/canvas";
import { describe, expect, test } from "vitest";
import * as standard from "../../api/index.ts";
import * as library from "../../index.ts";

const { createCanvas, createImageData, Image, Path2D } = library;
const newContext = () => createCanvas(4, 4).getContext("2d");

/** Members of @napi-rs/canvas that neither its types nor its manual give to these classes. */
const UNDECLARED = ["ctx", "savePng", "_canvas", "__debugTextLine", "isPointInPath"];

function membersOf(object) {
  const names = [];
  for (let at = object; at !== Object.prototype; at = Object.getPrototypeOf(at))
    names.push(...Object.getOwnPropertyNames(at));
  return names;
}

describe("of @napi-rs/canvas", () => {
  test("every export is here, and every constant has its value", () => {
    for (const [name, value] of Object.entries(napi))
      expect(typeof Reflect.get(library, name), name).toBe(typeof value);
    for (const name of ["PathOp", "FillType", "StrokeCap", "StrokeJoin", "SvgExportFlag", "PngFilter", "GifDisposal"]) {
      for (const key of Object.getOwnPropertyNames(napi[name]))
        expect(Reflect.get(library, name)[key]).toBe(napi[name][key]);
    }
  });

  test.each<[string, (from) => object]>([
    ["a canvas", (from) => from.createCanvas(1, 1)],
    ["a context", (from) => from.createCanvas(1, 1).getContext("2d")],
    ["a path", (from) => new from.Path2D()],
    ["an image", (from) => new from.Image()],
    ["an ImageData", (from) => new from.ImageData(1, 1)],
    ["text metrics", (from) => from.createCanvas(1, 1).getContext("2d").measureText("")],
  ])("every member of %s is here", (_, make) => {
    const ours = make(library);
    expect(membersOf(make(napi)).filter((name) => !(name in ours) && !UNDECLARED.includes(name))).toEqual([]);
  });

  test("the text renderer is reported back", () => {
    library.clearAllCache();
    expect(library.getTextRenderer()).toBe("portable");
    library.setTextRenderer("system");
    expect(library.getTextRenderer()).toBe("system");
    expect(() => library.setTextRenderer("other")).toThrow(TypeError);
  });

  test("loadSystemFonts finds nothing when system fonts are off", () => {
    library.configureFonts({ systemFonts: false });
    expect(library.GlobalFonts.loadSystemFonts()).toBe(0);
  });

  test("a canvas converts to a Blob", async () => {
    expect((await createCanvas(2, 2).convertToBlob({ type: "image/jpeg" })).type).toBe("image/jpeg");
  });
});

describe("of node-canvas", () => {
  test("createImageData makes pixels or shares them", () => {
    const data = new Uint8ClampedArray(24);
    expect(createImageData(3, 2)).toMatchObject({ width: 3, height: 2, data });
    expect(createImageData(data, 2).height).toBe(3);
    expect(createImageData(data, 3, 2).data).toBe(data);
  });

  test("the streams are of their classes, under their older names too", async () => {
    const canvas = createCanvas(2, 2);
    expect(canvas.createPNGStream()).toBeInstanceOf(library.PNGStream);
    expect(canvas.jpegStream()).toBeInstanceOf(library.JPEGStream);
    expect(await buffer(canvas.pngStream())).toEqual(canvas.toBuffer());
    await expect(buffer(new library.PNGStream(createCanvas(0, 0)))).rejects.toThrow(/no pixels/);
  });

  test("an image has data modes, a canvas prints briefly, and the versions are set", () => {
    expect([new Image().dataMode, Image.MODE_IMAGE | Image.MODE_MIME]).toEqual([1, 3]);
    expect(inspect(createCanvas(3, 2))).toBe("[Canvas 3x2]");
    expect(library.jpegVersion).toMatch(/^\d+\.\d+\.\d+/);
  });
});

test.each<[string, () => unknown]>([
  ["Lottie", () => library.LottieAnimation.loadFromData("{}")],
  ["Lottie", () => new library.LottieAnimation()],
  ["backend", () => new library.backends.ImageBackend()],
])("what we lack is named in the error: %s", (name, use) => {
  expect(use).toThrow(new RegExp(`${name}.* is not supported by exact-canvas`));
});

test.each([
  ["CanvasRenderingContext2D", library.CanvasRenderingContext2D, standard.CanvasRenderingContext2D],
  ["Path2D", Path2D, standard.Path2D],
])("%s has every member on its own prototype", (name, type, standardType) => {
  expect([type.name, type.prototype.constructor]).toEqual([name, type]);
  expect(Object.getPrototypeOf(type.prototype)).toBe(Object.prototype);
  expect(Object.keys(type.prototype)).toEqual(expect.arrayContaining(Object.keys(standardType.prototype)));
});

test("the standard classes get none of the other libraries' members", () => {
  expect("antialias" in standard.createCanvas(1, 1).getContext("2d")).toBe(false);
  expect("toSVGString" in new standard.Path2D()).toBe(false);
});

describe("as libraries expect", () => {
  test("a method can be replaced on one context, and every object takes new properties", () => {
    const [ctx, other] = [newContext(), newContext()];
    const { fillRect } = ctx;
    ctx.fillRect = (x, y) => fillRect.call(ctx, x, y, 1, 1);
    for (const each of [ctx, other]) each.fillRect(0, 0, 4, 4);
    expect([ctx, other].map((each) => each.getImageData(2, 2, 1, 1).data[3])).toEqual([0, 255]);
    const made = [ctx.createLinearGradient(0, 0, 1, 1), ctx.createPattern(other.canvas, ""), ctx.measureText("a")];
    for (const object of [ctx, ctx.canvas, new Image(), new Path2D(), createImageData(1, 1), ...made]) {
      expect(Object.assign(object, { style: 1 }).style).toBe(1);
    }
  });

  test("ctx.canvas can be replaced, and drawing still reaches the canvas", () => {
    const canvas = createCanvas(1, 1);
    const ctx = Object.assign(canvas.getContext("2d"), { canvas: "wrapper" });
    ctx.fillRect(0, 0, 1, 1);
    expect([ctx.canvas, canvas.data()[3]]).toEqual(["wrapper", 255]);
  });

  test("a size may be 0 or a fraction", () => {
    const canvas = createCanvas(0, 0);
    canvas.getContext("2d").fillText("nowhere", 0, 0);
    expect(canvas.toDataURL()).toBe("data:,");
    expect(Object.assign(canvas, { width: 2.9, height: "3.5" }).data()).toHaveLength(2 * 3 * 4);
  });

  test("canvases and images have the elements' string tags", () => {
    const tags = [createCanvas(1, 1), new Image()].map((object) => Object.prototype.toString.call(object));
    expect(tags).toEqual(["[object HTMLCanvasElement]", "[object HTMLImageElement]"]);
  });
});
