import { describe, expect, test } from "vitest";
import { BLACK, CLEAR, domException, newContext, pixelAt } from "../testing/drawing.ts";
import { MAX_SAVE_DEPTH } from "./core.ts";
import { DrawingState } from "./drawing-state.ts";
import { MAX_LAYER_DEPTH } from "./layers.ts";

describe.each([
  ["fillStyle", "#000000", "#112233", ["nope", null]],
  ["strokeStyle", "#000000", "lab(50 1 2)", [{}]],
  ["globalAlpha", 1, 0.5, [-1, 2, NaN]],
  ["globalCompositeOperation", "source-over", "hue", ["Hue", "darker"]],
  ["imageSmoothingEnabled", true, false, []],
  ["imageSmoothingQuality", "low", "high", ["best"]],
  ["lineWidth", 1, 2.5, [0, -1, Infinity]],
  ["lineCap", "butt", "round", ["bevel"]],
  ["lineJoin", "miter", "bevel", ["butt"]],
  ["miterLimit", 10, 2, [0, NaN]],
  ["lineDashOffset", 0, -3, [Infinity]],
  ["shadowColor", "rgba(0, 0, 0, 0)", "#ff0000", ["nope"]],
  ["shadowBlur", 0, 4, [-1, Infinity]],
  ["shadowOffsetX", 0, -4, [NaN]],
  ["shadowOffsetY", 0, -4, [NaN]],
  ["filter", "none", "blur( 2px)", ["blur(2)", ""]],
])("%s", (name, initial, valid, invalid) => {
  test("ignores invalid values", () => {
    const ctx = newContext();
    for (const value of [valid, ...invalid]) ctx[name] = value;
    expect(ctx[name]).toBe(valid);
  });

  test("is saved, restored and reset", () => {
    const ctx = newContext();
    ctx[name] = valid;
    ctx.save();
    expect(ctx[name]).toBe(valid);
    ctx[name] = initial;
    ctx.restore();
    expect(ctx[name]).toBe(valid);
    ctx.reset();
    expect(ctx[name]).toBe(initial);
  });
});

test("a copy of the state leaves no field out", () => {
  const [original, copy] = [new DrawingState(), new DrawingState()];
  for (const field of Object.keys(original)) if (field !== "isLayer") original[field] = field;
  copy.copyFrom(original);
  expect(copy).toEqual(original);
});

test("saves nest up to a limit that is named", () => {
  const ctx = newContext();
  for (let depth = 1; depth <= MAX_SAVE_DEPTH; depth++) {
    ctx.save();
    ctx.miterLimit = depth;
  }
  expect(() => ctx.save()).toThrow(/at most 500000/);
  for (let depth = MAX_SAVE_DEPTH; depth > 3; depth--) ctx.restore();
  expect(ctx.miterLimit).toBe(3);
});

test("a dash list is copied, doubled when odd, and ignored when invalid", () => {
  const ctx = newContext();
  ctx.setLineDash(new Set([1, "2", 3]));
  ctx.getLineDash().pop();
  ctx.setLineDash([1, -1]);
  expect(ctx.getLineDash()).toEqual([1, 2, 3, 1, 2, 3]);
  expect(() => ctx.setLineDash("12")).toThrow(TypeError);
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }) }) };
  expect(() => ctx.setLineDash(endless)).toThrow(/limited to/);
});

test("a filter's em is the font size at the time it is set", () => {
  const ctx = Object.assign(newContext(), { font: "20px serif", filter: "drop-shadow(.5em 0)" });
  ctx.font = "4px serif";
  ctx.fillRect(0, 0, 1, 1);
  expect([pixelAt(ctx, 2, 0), pixelAt(ctx, 10, 0)]).toEqual([CLEAR, BLACK]);
});

describe("the transform", () => {
  test("accumulates, and ignores what is not finite", () => {
    const ctx = newContext();
    ctx.translate(1, 2);
    ctx.scale(2, 3);
    ctx.rotate(Math.PI / 2);
    ctx.transform(1, 0, 0, 1, 1, 0);
    ctx.translate(NaN, 0);
    ctx.scale(1, Infinity);
    ctx.rotate(NaN);
    ctx.setTransform(1, 0, 0, 1, 0, undefined);
    ctx.setTransform({ a: NaN });
    expect(`${ctx.getTransform()}`).toBe("matrix(0, 3, -2, 0, 1, 5)");
  });

  test("is set from six numbers, a dictionary or nothing", () => {
    const ctx = newContext();
    ctx.setTransform(1, 2, 3, 4, 5, 6);
    ctx.setTransform(ctx.getTransform().translate(1));
    expect(ctx.getTransform().e).toBe(6);
    ctx.setTransform();
    expect(ctx.getTransform().isIdentity).toBe(true);
    expect(() => ctx.setTransform(1, 2)).toThrow("0, 1 or 6");
    expect(() => ctx.setTransform(1)).toThrow(TypeError);
  });

  test("applies to points as they are added, also after a restore", () => {
    const ctx = newContext();
    ctx.save();
    ctx.translate(10, 0);
    ctx.rect(0, 0, 2, 2);
    ctx.restore();
    ctx.rect(0, 10, 2, 2);
    expect([ctx.isPointInPath(11, 1), ctx.isPointInPath(1, 11)]).toEqual([true, true]);
  });

  test("can be singular without killing the context", () => {
    const ctx = newContext();
    ctx.scale(0, 0);
    ctx.fillRect(0, 0, 9, 9);
    ctx.resetTransform();
    ctx.fillRect(0, 0, 1, 1);
    expect([pixelAt(ctx, 0, 0), pixelAt(ctx, 1, 1)]).toEqual([BLACK, CLEAR]);
  });
});

describe("layers", () => {
  test("apply alpha to the group as a whole", () => {
    const ctx = newContext();
    Object.assign(ctx, { globalAlpha: 0.2, lineWidth: 3 });
    ctx.beginLayer();
    expect([ctx.globalAlpha, ctx.lineWidth]).toEqual([1, 3]);
    ctx.fillRect(0, 0, 5, 5);
    ctx.fillRect(0, 0, 5, 5);
    ctx.endLayer();
    expect([ctx.globalAlpha, pixelAt(ctx, 1, 1)]).toEqual([0.2, [0, 0, 0, 51]]);
  });

  test("apply their own filter in user space, before the context's", () => {
    const ctx = newContext();
    ctx.scale(2, 2);
    ctx.filter = "invert()";
    ctx.beginLayer({ filter: "drop-shadow(5px 0 red) blur(0) opacity(1)" });
    ctx.fillRect(0, 0, 2, 2);
    ctx.endLayer();
    expect(pixelAt(ctx, 12, 2)).toEqual([0, 255, 255, 255]);
    expect(() => ctx.beginLayer({ filter: { name: "gaussianBlur" } })).toThrow(TypeError);
  });

  test.each([
    ["endLayer"],
    ["save", "endLayer"],
    ["save", "beginLayer", "restore"],
    ["beginLayer", "save", "endLayer"],
    ["beginLayer", "reset", "endLayer"],
  ])("must nest with saves: %s %s %s", (...calls) => {
    const ctx = newContext();
    for (const call of calls.slice(0, -1)) ctx[call]();
    expect(() => ctx[calls.at(-1)]()).toThrow(domException("InvalidStateError"));
  });

  test("keep unfinished pixels from being read or replaced", () => {
    const ctx = newContext();
    ctx.beginLayer();
    expect(() => ctx.getImageData(0, 0, 1, 1)).toThrow(/open layer/);
    expect(() => ctx.putImageData(ctx.createImageData(1, 1), 0, 0)).toThrow(/open layer/);
    expect(() => newContext().drawImage(ctx.canvas, 0, 0)).toThrow(/open layer/);
  });

  test("nest up to a limit that is named", () => {
    const ctx = newContext();
    for (let depth = 0; depth < MAX_LAYER_DEPTH; depth++) ctx.beginLayer();
    expect(() => ctx.beginLayer()).toThrow(/at most 256/);
    ctx.fillRect(0, 0, 1, 1);
    for (let depth = 0; depth < MAX_LAYER_DEPTH; depth++) ctx.endLayer();
    expect(pixelAt(ctx, 0, 0)).toEqual(BLACK);
  });
});
