// Stops each WebAssembly module at one call after another, as a trap would.
import { expect, test, vi } from "vitest";
import { storedFile, svg } from "../../src/codecs/testing/builders.ts";
import { createCanvas, deregisterAllFonts, loadImage, Path2D, registerFont } from "../../src/index.ts";
import { platform } from "../../src/platform/index.ts";
import { bytesOf, context } from "../../src/render/testing/drawing.ts";

const MOST_CALLS_TRIED = 40;

let doom = { asset: "", callsLeft: 0 };

const assets = vi.spyOn(platform, "asset");
const assetOfModule = new WeakMap();
const { Instance } = WebAssembly;
// biome-ignore lint/complexity/useArrowFunction: it is called with `new`
vi.spyOn(WebAssembly, "Instance").mockImplementation(function (module, imports) {
  if (!assetOfModule.has(module)) assetOfModule.set(module, assets.mock.lastCall[0]);
  const asset = assetOfModule.get(module);
  const { exports } = new Instance(module, imports);
  // A module with no memory only turns callbacks into WebAssembly functions.
  if (!Object.values(exports).some((value) => value instanceof WebAssembly.Memory)) return { exports };
  let hasTrapped = false;
  const guarded =
    (call) =>
    (...values) => {
      if (hasTrapped) throw new Error(`An instance of ${asset} was used after its trap`);
      hasTrapped = doom.asset === asset && doom.callsLeft-- === 0;
      if (hasTrapped) throw new WebAssembly.RuntimeError("unreachable");
      return call(...values);
    };
  const entries = Object.entries(exports).map(([name, value]) => [
    name,
    typeof value === "function" ? guarded(value) : value,
  ]);
  return { exports: Object.fromEntries(entries) };
});

function drawn(draw) {
  const ctx = context(48, 32);
  draw(ctx);
  return bytesOf(ctx).join();
}

const shapes = (ctx) => {
  Object.assign(ctx, { shadowColor: "red", shadowBlur: 3, filter: "sepia()" }).arc(20, 16, 12, 0, 5);
  ctx.clip();
  ctx.stroke();
};
/** The font is new each time, so that nothing comes from a cache. */
function text(ctx) {
  registerFont("fonts/blocks.otf", { family: "Brief" });
  Object.assign(ctx, { font: "20px Brief" }).fillText("AO", 2, 20);
}
const decoded = (file) => () => loadImage(file).then((image) => drawn((ctx) => ctx.drawImage(image, 0, 0)));
const encoded = (format) => async () => {
  const canvas = createCanvas(9, 9);
  canvas.getContext("2d").fillRect(1, 1, 4, 4);
  return (await canvas.encode(format)).toString("hex");
};

test.each([
  ["kernel", "drawing", () => drawn(shapes)],
  ["harfbuzz", "drawing text", () => drawn(text)],
  ["png", "decoding", decoded(createCanvas(9, 9).toBuffer())],
  ["png", "encoding", encoded("png")],
  ["jpeg", "decoding", decoded(storedFile("progressive.jpg"))],
  ["jpeg", "encoding", encoded("jpeg")],
  ["webp-decoder", "decoding", decoded(storedFile("lossy.webp"))],
  ["webp-encoder", "encoding", encoded("webp")],
  ["filters", "drawing", decoded(svg('width="9" height="9"', '<circle r="7" filter="blur(1px)"/>'))],
])("a trap in %s while %s is an ordinary error, and everything works afterwards", async (asset, _, work) => {
  const bystander = context(48, 32);
  shapes(bystander);
  const [pixels, result] = [bytesOf(bystander).join(), await work()];
  let traps = 0;
  for (; traps < MOST_CALLS_TRIED; traps++) {
    doom = { asset, callsLeft: traps };
    const outcome = await (async () => work())().catch((error) => error);
    const hasTrapped = doom.callsLeft < 0;
    doom = { asset: "", callsLeft: 0 };
    if (!hasTrapped) break;
    // A trap while an old font is freed loses nothing.
    if (outcome === result && asset === "harfbuzz") continue;
    expect(outcome.message, `at call ${traps}`).toMatch(/^(Cannot (decode|encode|use)|The rasterizer failed)/);
    expect(await work()).toBe(result);
    expect(bytesOf(bystander).join()).toBe(pixels);
  }
  expect(traps).toBeGreaterThan(0);
});

test("a trap in a path operation leaves the path as it was, and the next operation works", () => {
  const path = new Path2D("M0 0H9V9zM1 0H9V9z");
  const simplified = new Path2D(path).simplify().toSVGString();
  doom = { asset: "boolean", callsLeft: 1 };
  expect(() => path.simplify()).toThrow("unreachable");
  expect(path.simplify().toSVGString()).toBe(simplified);
});

test("a trap while a font is removed does not keep it or the others registered", () => {
  const fallback = drawn((ctx) => Object.assign(ctx, { font: "20px Unknown" }).fillText("AO", 2, 20));
  drawn(text);
  drawn(text);
  doom = { asset: "harfbuzz", callsLeft: 0 };
  deregisterAllFonts();
  expect(doom.callsLeft).toBeLessThan(0);
  expect(drawn((ctx) => Object.assign(ctx, { font: "20px Brief" }).fillText("AO", 2, 20))).toBe(fallback);
});
