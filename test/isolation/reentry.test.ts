// A program's own code can run in the middle of a call, through getters, `valueOf`, `toString` and iterators.
// Each call is made with each of its arguments doing each kind of mischief as it is read.
import { describe, expect, test } from "vitest";
import { createImageBitmap, deregisterAllFonts, ImageData, Path2D, registerFont } from "../../src/index.ts";
import { bytesOf, context, PIPELINES } from "../../src/render/testing/drawing.ts";

async function createStage(settings) {
  const [c, source] = [context(24, 20, settings), context(8, 8)];
  registerFont("fonts/blocks.otf", { family: "Brief" });
  source.fillRect(1, 1, 6, 5);
  Object.assign(c, { fillStyle: "teal", font: "9px Brief" }).fillRect(2, 2, 18, 9);
  c.save();
  c.arc(12, 10, 11, 0, 6);
  c.clip();
  const data = new ImageData(new Uint8ClampedArray(256).fill(200), 8);
  return { c, source, data, bitmap: await createImageBitmap(source.canvas), path: new Path2D("M1 1h9v9z") };
}

const MISCHIEF = {
  "shrinks the canvases": ({ c, source }) => {
    for (const { canvas } of [c, source]) Object.assign(canvas, { width: 3, height: 2 });
  },
  "enlarges the canvases": ({ c, source }) => {
    for (const { canvas } of [c, source]) canvas.width = 90;
  },
  "empties the canvases": ({ c, source }) => {
    for (const { canvas } of [c, source]) canvas.width = 0;
  },
  "draws and encodes": ({ c, source, path }) => {
    for (let i = 0; i < 40; i++) path.lineTo(i % 7, i % 11);
    c.stroke(path);
    source.fillText("x", 0, 7);
    source.canvas.toBuffer();
  },
  restores: ({ c }) => c.restore(),
  "opens a layer": ({ c }) => c.beginLayer(),
  "detaches, closes and removes": ({ data, bitmap }) => {
    structuredClone(data.data.buffer, { transfer: [data.data.buffer] });
    bitmap.close();
    deregisterAllFonts();
  },
};

const PROPERTIES = { fillStyle: "red", lineWidth: 3, filter: "blur(1px)", font: "12px Brief", letterSpacing: "1px" };

/** `v` wraps a value that is converted, and `o` an object whose members are read. */
const CALLS = [
  ({ c }, v) => c.fillRect(v(1), 1, 20, v(15)),
  ({ c }, v) => c.strokeRect(v(1), 1, 20, v(15)),
  ({ c }, v) => c.clearRect(v(1), 1, 20, v(15)),
  ({ c, path }, v) => c.fill(path, v("evenodd")),
  ({ c, path }, v) => [c.clip(path, v("evenodd")), c.fillRect(0, 0, 9, 9)],
  ({ c, path }, v) => c.isPointInPath(path, v(8), 2, v("nonzero")),
  ({ c, path }, v) => c.isPointInStroke(path, 2, v(1)),
  ({ c }, v, o) => [c.roundRect(v(1), 1, 9, 9, o([o({ x: v(2) }), 3])), c.fill()],
  ({ c }, v) => [c.arcTo(v(1), 1, 9, 2, v(3)), c.stroke()],
  ({ c }, v, o) => [c.setLineDash(o([v(2), 1])), c.stroke()],
  ({ c }, v, o) => [c.setTransform(o({ a: v(2) })), c.fill()],
  ...Object.entries(PROPERTIES).map(
    ([name, value]) =>
      ({ c }, v) =>
        `${Object.assign(c, { [name]: v(value) })[name]}`,
  ),
  ({ c }, v) => c.fillText(v("AO"), 1, v(12), v(30)),
  ({ c }, v) => c.measureText(v("AO")).width,
  ({ c, path }, _, o) => [path.addPath(path, o({ e: 4 })), c.fill(path)],
  ({ c, source }, v) => c.drawImage(source.canvas, v(0), 0, 8, 8, 2, 2, 9, v(9)),
  ({ c }, v) => c.drawImage(c.canvas, v(3), 3),
  ({ c, bitmap }, v) => c.drawImage(bitmap, 3, v(3)),
  ({ c, source }, v) => Object.assign(c, { fillStyle: c.createPattern(source.canvas, v("repeat")) }).fill(),
  ({ c, data }, v) => c.putImageData(data, v(1), 1, 0, 0, 8, v(8)),
  ({ c }, v, o) => c.getImageData(v(0), 0, 24, v(20), o({ colorSpace: v("srgb") })).data,
  ({ data }, v, o) => new ImageData(data.data, v(8), 8, o({})).data,
  ({ c }, _, o) => [c.beginLayer(o({ filter: "sepia()" })), c.fill(), c.endLayer()],
  ({ c }, v) => c.canvas.toDataURL(v("image/png")),
  ({ c }, v, o) => c.canvas.toBuffer(v("image/jpeg"), o({ quality: 0.5 })),
  ({ c }, v, o) => c.canvas.encode(v("png"), o({ compressionLevel: 1 })),
  ({ c }, v, o) => c.canvas.convertToBlob(o({ quality: v(1) })).then(({ size }) => size),
  ({ c }, v) => Object.assign(c.canvas, { height: v(5) }).width,
  async ({ c, source }, v, o) => c.drawImage(await createImageBitmap(source.canvas, v(0), 0, 8, 8, o({})), 0, 0),
  async ({ c, data }, v, o) => c.drawImage(await createImageBitmap(data, o({ resizeWidth: v(4) })), 0, 0),
  async ({ c, bitmap }, _, o) => c.drawImage(await createImageBitmap(bitmap, o({})), 0, 0),
];

const plain = (value) => value;

/** Wrappers of which only the one at `index` interrupts, once. */
function interruptAt(index, interrupt) {
  const state = { count: 0, hasRun: false };
  const once = () => {
    if (state.hasRun) return;
    state.hasRun = true;
    interrupt();
  };
  const converted = (value) => ({ [Symbol.toPrimitive]: () => once() ?? value });
  const read = (object) => new Proxy(object, { get: (target, key) => once() ?? target[key] });
  const wrappers = [converted, read].map((wrap) => (value) => (state.count++ === index ? wrap(value) : value));
  return { state, wrappers };
}

async function outcomeOf(stage, call) {
  const result = await (async () => call())().catch(String);
  const { c } = stage;
  const layers = Array.from({ length: 2 }, () => attempt(() => c.endLayer()));
  deregisterAllFonts();
  return JSON.stringify([result, layers, attempt(() => bytesOf(c).join())]);
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
}

describe.each(PIPELINES)("%s", (_, settings) => {
  // The standard converts every argument before a call does anything.
  test.each(Object.keys(MISCHIEF))("an argument that %s acts as if it had done so before the call", async (name) => {
    const differing = [];
    for (const call of CALLS) {
      const calm = await createStage(settings);
      MISCHIEF[name](calm);
      const expected = await outcomeOf(calm, () => call(calm, plain, plain));
      for (let index = 0, count = 1; index < count; index++) {
        const stage = await createStage(settings);
        const { state, wrappers } = interruptAt(index, () => MISCHIEF[name](stage));
        const outcome = await outcomeOf(stage, () => call(stage, ...wrappers));
        if (outcome !== expected) differing.push(`${call}, wrapper ${index}`);
        count = state.count;
      }
    }
    expect(differing).toEqual([]);
  });
});
