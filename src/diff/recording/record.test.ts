import * as skia from "@napi-rs/canvas";
import { describe, expect, it } from "vitest";
import { createCanvas, createImageBitmap, DOMMatrix, ImageData, OffscreenCanvas, Path2D } from "../../index.ts";
import { compare, RecordingError, record, replay } from "../index.ts";
import { drawn, pixelsOf, recorded } from "../testing/drawing.ts";

function checks(make = createCanvas) {
  const ctx = drawn(() => {}, { width: 8, height: 8, make });
  ctx.fillStyle = "rgba(200, 30, 90, 0.7)";
  ctx.fillRect(0, 0, 4, 4);
  ctx.fillStyle = "teal";
  ctx.fillRect(4, 4, 4, 4);
  return ctx;
}

function gradientOf(gradient) {
  gradient.addColorStop(0, "rgb(200.5, 20, 0)");
  gradient.addColorStop(1, "rgba(0, 0, 255, 0.5)");
  return gradient;
}

const PROGRAMS = {
  "non-finite numbers"(ctx) {
    ctx.translate(4, 4);
    ctx.setTransform(1, 0, 0, Number.NaN, 0, 0);
    ctx.fillRect(0, 0, Number.POSITIVE_INFINITY, 9);
    ctx.setLineDash([4, Number.NEGATIVE_INFINITY]);
    ctx.strokeRect(-0, 8, 30, 20);
  },
  "loosely typed arguments"(ctx) {
    ctx.fillStyle = { toString: () => "red" };
    ctx.setTransform({ m11: 2, f: "3" });
    ctx.setLineDash([3, 1].values());
    ctx.arc("10", { valueOf: () => 20 }, 8, null, 4, 1);
    ctx.roundRect(2, 2, 20, 14, [{ x: 6, y: 2 }, 3]);
    ctx.roundRect(4, 24, 20, 14, 5);
    ctx.roundRect(20, 20, 5, 5, undefined);
    ctx.fill(undefined);
    ctx.stroke();
    ctx.fillText(12, 4, 40, undefined);
  },
  "a gradient that changes while it is in use"(ctx) {
    const gradient = gradientOf(ctx.createLinearGradient(0, 0, 64, 0));
    ctx.fillStyle = gradient;
    ctx.fillRect(0, 0, 64, 10);
    ctx.save();
    ctx.fillStyle = "black";
    gradient.addColorStop(0.5, "lime");
    ctx.fillRect(0, 10, 64, 10);
    ctx.restore();
    ctx.fillStyle = "not a colour";
    ctx.fillRect(0, 20, 64, 10);
  },
  "gradients made by another context"(ctx) {
    const other = checks();
    const gradients = [
      other.createLinearGradient(0, 0, 64, 0),
      other.createRadialGradient(30, 20, 2, 32, 24, 30),
      other.createConicGradient(1, 32, 40),
    ];
    gradients[2].addColorStop(0.5, "oklch(0.7 0.1 150)");
    for (const [i, gradient] of gradients.entries()) {
      ctx.fillStyle = gradientOf(gradient);
      ctx.fillRect(0, 16 * i, 64, 16);
    }
  },
  "a pattern whose source and transform change"(ctx) {
    const source = checks();
    ctx.strokeStyle = ctx.createPattern(source.canvas, "repeat-x");
    source.fillRect(0, 0, 8, 8);
    ctx.lineWidth = 8;
    ctx.strokeRect(4, 4, 50, 30);
    ctx.strokeStyle.setTransform(new DOMMatrix().translate(0, 30));
    ctx.strokeRect(4, 4, 50, 30);
  },
  "a Path2D that grows between uses"(ctx) {
    const path = new Path2D("M4 4h20q9 9 0 20c-9 0-9-9-20-4z");
    ctx.fill(path, "evenodd");
    path.ellipse(44, 24, 15, 9, 1, 0, 5);
    ctx.stroke(path);
    ctx.clip(path);
    ctx.fillRect(30, 0, 30, 30);
  },
  "ImageData that is reused"(ctx) {
    const image = new ImageData(8, 8);
    image.data.fill(200);
    ctx.putImageData(image, -2, 4);
    image.data.fill(90);
    ctx.putImageData(image, 20.7, 4, 7, 7, -5, -20);
    ctx.putImageData(image, 200, 4);
  },
  "source canvases, itself among them"(ctx) {
    const source = checks();
    ctx.drawImage(source.canvas, 0, 0);
    source.fillRect(0, 0, 8, 2);
    ctx.drawImage(source.canvas, 10, 0, 16, 16);
    ctx.drawImage(ctx.canvas, 0, 0, 32, 20, 20, 20, 32, 20);
  },
  "layers, shadows and filters"(ctx) {
    Object.assign(ctx, { shadowColor: "blue", shadowBlur: 3, shadowOffsetX: 4, globalAlpha: 0.6 });
    ctx.beginLayer({ filter: "invert(1)" });
    ctx.filter = "blur(1px)";
    ctx.fillRect(8, 8, 30, 20);
    ctx.endLayer();
  },
  "a reset, a spare restore and a spare save"(ctx) {
    ctx.fillStyle = gradientOf(ctx.createLinearGradient(0, 0, 64, 0));
    ctx.fillRect(0, 0, 64, 48);
    ctx.save();
    ctx.reset();
    ctx.restore();
    ctx.save();
    ctx.fillRect(8, 8, 8, 8);
  },
};

describe("record and replay", () => {
  it.each(Object.entries(PROGRAMS))("give the very same pixels for %s", (_, program) => {
    const { ctx, recording } = recorded(program);
    expect(pixelsOf(ctx).some(Boolean)).toBe(true);
    expect(pixelsOf(ctx).equals(pixelsOf(drawn(program)))).toBe(true);
    expect(pixelsOf(drawn((other) => replay(recording, other))).equals(pixelsOf(ctx))).toBe(true);
  });
});

describe("record", () => {
  it("lists each call that was made, and none that threw", () => {
    const { recording } = recorded((ctx) => {
      ctx.lineWidth = "3";
      expect(() => ctx.arc(0, 0, -1, 0, 1)).toThrow(/radius/i);
      expect(() => ctx.drawImage({}, 0, 0)).toThrow(TypeError);
      ctx.fillRect(1, 2, Number.NaN, 4, "spare");
    });
    expect(recording).toMatchObject({ version: 1, width: 64, height: 48 });
    expect(recording.calls).toEqual([
      ["lineWidth", 3],
      ["fillRect", 1, 2, "NaN", 4],
    ]);
  });

  it("stores an unchanged image or path once", async () => {
    const [source, path] = [checks().canvas, new Path2D("M0 0h9v9z")];
    const bitmap = await createImageBitmap(source);
    const { recording } = recorded((ctx) => {
      for (let i = 0; i < 3; i++) {
        ctx.drawImage(source, i, 0);
        ctx.drawImage(bitmap, i, 9);
        ctx.fill(path);
      }
    });
    expect(recording.resources.map(({ type }) => type)).toEqual(["image", "path"]);
  });

  it("takes over the picture and state of a context in use", () => {
    const ctx = drawn(PROGRAMS["a gradient that changes while it is in use"]);
    Object.assign(ctx, { lineWidth: 5, strokeStyle: ctx.fillStyle });
    ctx.setLineDash([6, 2]);
    ctx.translate(3, 9);
    const recorder = record(ctx);
    ctx.strokeRect(4, 4, 40, 28);
    expect(pixelsOf(drawn((other) => replay(JSON.stringify(recorder), other))).equals(pixelsOf(ctx))).toBe(true);
  });

  it("keeps the kind of canvas", () => {
    const options = { alpha: false, colorSpace: "display-p3", colorType: "float16", gammaCorrect: true };
    expect(recorded(() => {}, { options }).recording).toMatchObject({ contextOptions: options, calls: [] });
  });

  it("starts again when the canvas is resized", () => {
    const { recording } = recorded((ctx) => {
      ctx.fillRect(0, 0, 9, 9);
      ctx.canvas.width = 20;
      ctx.canvas.getContext("2d").fillRect(1, 1, 2, 2);
    });
    expect(recording).toMatchObject({ width: 20, calls: [["fillRect", 1, 1, 2, 2]] });
  });

  it("notices that an OffscreenCanvas gave its pixels away", () => {
    const draw = (ctx) => {
      ctx.fillRect(0, 0, 9, 9);
      expect(ctx.canvas.transferToImageBitmap().width).toBe(64);
    };
    const { recording } = recorded(draw, { make: (width, height) => new OffscreenCanvas(width, height) });
    expect(pixelsOf(drawn((ctx) => replay(recording, ctx))).some(Boolean)).toBe(false);
  });

  it("leaves the context as it found it when stopped", () => {
    const ctx = drawn(() => {});
    const fillRect = () => {};
    ctx.fillRect = fillRect;
    const recorder = record(ctx);
    const recording = recorder.stop();
    ctx.strokeRect(0, 0, 9, 9);
    expect(Object.getOwnPropertyNames(ctx)).toEqual(["fillRect"]);
    expect(ctx.fillRect).toBe(fillRect);
    expect(recorder.toJSON()).toBe(recording);
  });

  it("wants a context or a canvas", () => {
    expect(() => record({ width: 1, height: 1 })).toThrow("record() needs a 2D context");
  });
});

describe("with another library", () => {
  const program = (ctx, library) => {
    ctx.fillStyle = gradientOf(ctx.createLinearGradient(0, 0, 64, 0));
    ctx.rect(40, 4, 20, 16);
    ctx.translate(2, 2);
    ctx.fill(new library.Path2D("M4 4h20q9 9 0 20a10 6 0 0 1-20 0z"));
    ctx.fill();
    const source = checks(library.createCanvas).canvas;
    const pattern = ctx.createPattern(source, "repeat");
    pattern.setTransform(new library.DOMMatrix([1, 0, 0, 1, 3, 0]));
    ctx.fillStyle = pattern;
    ctx.fillRect(30, 24, 28, 20);
    ctx.drawImage(source, 4, 34);
  };
  const ours = drawn((ctx) => program(ctx, { Path2D, DOMMatrix, createCanvas }));

  it("records its context", () => {
    const { recording } = recorded((ctx) => program(ctx, skia), { make: skia.createCanvas });
    expect(
      compare(
        drawn((ctx) => replay(recording, ctx)),
        ours,
      ).summary,
    ).toBe("The pictures agree");
  });

  it("replays on its context, and keeps the current path across a Path2D", () => {
    const { recording } = recorded((ctx) => program(ctx, { Path2D, DOMMatrix, createCanvas }));
    expect(
      compare(
        drawn((ctx) => replay(recording, ctx), { make: skia.createCanvas }),
        ours,
      ).summary,
    ).toBe("The pictures agree");
  });

  it("lets the program go on past what cannot be recorded, and says so at the end", () => {
    const ctx = drawn(() => {}, { make: skia.createCanvas });
    const early = gradientOf(ctx.createLinearGradient(0, 0, 64, 0));
    const recorder = record(ctx);
    ctx.fillStyle = early;
    ctx.fillRect(0, 0, 64, 48);
    expect(pixelsOf(ctx).some(Boolean)).toBe(true);
    expect(() => recorder.stop()).toThrow(RecordingError);
    expect(() => recorder.stop()).toThrow(/could not be recorded: a gradient or pattern of another library/);
  });
});
