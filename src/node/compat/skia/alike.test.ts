// Small programs that give the same result on skia-canvas and on this entry.
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as real from "skia-canvas";
import { expect, onTestFinished, test, vi } from "vitest";
import { DOCUMENT } from "../../../api/document.ts";
import { temporaryFolder } from "../../../cli/testing/run.ts";
import * as ours from "../../../skia-canvas.ts";
import { ARIMO, FLEX } from "../../../text/testing/fonts.ts";

const PNG = new real.Canvas(4, 3).toBufferSync("png");
const COLOR_TYPES = `Alpha8 Gray8 R8UNorm A16Float A16UNorm ARGB4444 R8G8UNorm RGB565 rgb bgra BGR101010x BGRA1010102
  R16G16Float R16G16UNorm RGB101010x RGBA1010102 SRGBA8888 R16G16B16A16UNorm RGBAF16 RGBAF16Norm`.split(/\s+/);

const sizeOf = (png) => [png.readUInt32BE(16), png.readUInt32BE(20)];
const hexOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength).toString("hex");
const afterSetting = (target, name, ...values) => values.map((value) => Object.assign(target, { [name]: value })[name]);

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error.name;
  }
}

const PROGRAMS = {
  sizes: ({ Canvas }) => [Number.NaN, -1, "12", 12.7, null, Infinity].map((side) => new Canvas(side, side).width),
  "pages' sizes": ({ Canvas }) =>
    [[50], [50, 60], [undefined, 6], [5.5, 6.5]].map(
      (sides) => new Canvas(10, 20).newPage(...sides).getContextAttributes().width,
    ),
  "files of a size that is not whole"({ Canvas }) {
    const canvas = new Canvas(10.6, 3.5);
    canvas.getContext("2d").fillRect(10, 0, 0.5, 9);
    const files = ["png", "png@2x"].map((format) => sizeOf(canvas.toBufferSync(format)));
    return [files, canvas.toBufferSync("raw", { density: 2, colorType: "Alpha8" }).subarray(18, 21).join()];
  },
  "a JPEG's resolution": ({ Canvas }) => hexOf(new Canvas(1, 1).toBufferSync("jpg", { density: 3 }).subarray(13, 18)),
  "colour types"({ ImageData }, ctx) {
    Object.assign(ctx, { fillStyle: "rgb(200 100 50 / 60%)" }).fillRect(0, 0, 1, 1);
    return COLOR_TYPES.map((colorType) => {
      const { data, bytesPerPixel } = ctx.getImageData(0, 0, 1, 1, { colorType });
      return [hexOf(data), bytesPerPixel, new ImageData(data, 1, 1, { colorType }).colorType];
    });
  },
  "pixels that are put in another type": ({ ImageData }, ctx) =>
    ["Gray8", "Alpha8", "RGB565", "rgb", "RGB101010x", "R16G16Float"].map((colorType) => {
      const image = new ImageData(1, 1, { colorType });
      image.data.set([200, 52, 50, 56].slice(0, image.data.length));
      ctx.putImageData(image, 0, 0);
      return [Object.keys(image), hexOf(ctx.getImageData(0, 0, 1, 1).data)];
    }),
  async "an image's events"({ Image }) {
    const [image, heard] = [new Image(), []];
    const removed = () => heard.push("removed");
    image.onload = (own) => heard.push(own === image);
    image
      .on("load", removed)
      .prependOnceListener("load", () => heard.push("first"))
      .off("load", removed);
    heard.push(image.complete, image.listenerCount("load"));
    image.src = PNG;
    heard.push(image.src, image.listenerCount("load"), new Image(PNG, "a.png").src);
    const failed = once(image, "error");
    image.src = "no such file.png";
    return [heard, (await failed)[0].code];
  },
  "an image that has not loaded": ({ Image }, ctx) => thrownBy(() => ctx.drawImage(new Image(), 0, 0)),
  "paths as they are listed"({ Path2D }) {
    const path = new Path2D("M1 2h3v4zM20 20");
    path.addPath(new Path2D("M1 1L2 2"), "scale(2) translate(1, 1)");
    return [
      path.d,
      path.edges,
      { ...new Path2D("M7 9").bounds },
      ["offset", "round", "trim"].map((name) => thrownBy(() => path[name]())),
    ];
  },
  matrices({ DOMMatrix }, ctx) {
    const matrices = [
      new DOMMatrix({ a: 2, e: 5 }),
      new DOMMatrix(1, 2, 3, 4, 5, 6).inverse().clone(),
      ctx.getTransform().skew(10, 20),
      ctx.createProjection([2, 0, 18, 0, 20, 10, 0, 10], [5, 5]),
    ];
    return matrices.map((matrix) => [matrix instanceof DOMMatrix, matrix.is2D, ...matrix.toFloat64Array()]);
  },
  attributes: (_, ctx) => [
    afterSetting(ctx, "direction", "inherit", "rtl", "inherit"),
    afterSetting(ctx, "font", "700 12pt/1.5 serif", "italic 2em serif", "150% serif"),
    afterSetting(ctx, "fontVariant", "historical-forms", "stylistic(2)", "jis78 ruby"),
    afterSetting(ctx, "fontStretch", "75%", "80%", "junk"),
    afterSetting(ctx, "fontFeatureSettings", { ss01: true, liga: false }, "'tnum'", "junk"),
    afterSetting(ctx, "lineDashFit", "move", "junk"),
    [Object.assign(ctx, { font: "9px serif" }).fontVariant, ctx.fontStretch],
  ],
  "what save saves"({ Path2D }, ctx) {
    const changes = { fontHinting: true, fontSmoothing: false, fontSynthesis: false, lineDashFit: "follow" };
    ctx.save();
    Object.assign(ctx, changes, { lineDashMarker: new Path2D("M0 0h1") }).restore();
    return [ctx.lineDashMarker, ...Object.keys(changes).map((name) => ctx[name])];
  },
  "text that is measured and cut short"({ FontLibrary }, ctx) {
    FontLibrary.use("Measured", pathToFileURL(ARIMO));
    ctx.font = "100px Measured";
    const { width, ...rest } = ctx.measureText("Hix");
    return [
      Math.round(width),
      "hangingBaseline" in rest,
      ctx.measureText("Hix").lines[0].runs,
      ctx.outlineText("Hi Hi Hi", 230).contours.length,
    ];
  },
  "a variable font's instances and widths"({ FontLibrary }, ctx) {
    const [{ variations, instances }] = FontLibrary.use("Varied", [FLEX]);
    const widthWith = (changes) =>
      Math.round(Object.assign(ctx, { font: "20px Varied" }, changes).measureText("nn").width);
    const widths = [
      {},
      { fontInstance: "Black" },
      { fontStretch: "60%" },
      { fontInstance: "Black", fontVariationSettings: { wght: 100 } },
    ];
    return [variations.wght, instances.Black.settings.wght, widths.map(widthWith)];
  },
  "styles that are not made up"({ FontLibrary }, ctx) {
    FontLibrary.use("Upright", [ARIMO]);
    ctx.font = "italic 100px Upright";
    return [true, false].map((fontSynthesis) =>
      Math.round(Object.assign(ctx, { fontSynthesis }).outlineText("l").bounds.width),
    );
  },
};

/** Skia works in single floats. */
const rounded = (result) =>
  JSON.parse(JSON.stringify(result, (_, value) => (typeof value === "number" ? Math.round(value * 50) : value)));

test.each(Object.entries(PROGRAMS))("%s", async (_, program) => {
  const run = async (library) =>
    rounded(await program(library, new library.Canvas(20, 10, { gpu: false }).getContext("2d")));
  expect(await run(ours)).toEqual(await run(real));
});

test("frames on a page whose size is not whole do not pile up", () => {
  const canvas = new ours.Canvas(100.5, 50.5);
  const ctx = canvas.getContext("2d");
  for (let frame = 0; frame < 50; frame++) {
    ctx[frame % 2 ? "clearRect" : "fillRect"](0, 0, canvas.width, canvas.height);
    ctx.fillRect(frame, 45, 60, 9);
  }
  expect(canvas[DOCUMENT].page().drawing("count").work).toBe(1);
});

test("toSharp gives raw pixels to the program's own sharp, and says if there is none", () => {
  const at = temporaryFolder({});
  const folder = vi.spyOn(process, "cwd").mockReturnValue(at());
  onTestFinished(() => folder.mockRestore());
  expect(() => new ours.Canvas().toSharp()).toThrow("toSharp needs the package sharp");
  mkdirSync(at("other/node_modules"), { recursive: true });
  const echo = "module.exports = (data, { raw }) => ({ withMetadata: (more) => [data.length, raw, more] });";
  writeFileSync(at("other/node_modules/sharp.js"), echo);
  folder.mockReturnValue(at("other"));
  const raw = { width: 7, height: 4, channels: 4 };
  expect(new ours.Canvas(3.6, 2).toSharp({ density: 2 })).toEqual([112, raw, { density: 144 }]);
  expect(new ours.ImageData(7, 4, { colorType: "Gray8" }).toSharp()).toEqual([112, raw, { density: 72 }]);
});
