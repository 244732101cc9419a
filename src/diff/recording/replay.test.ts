import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare, RecordingError, replay } from "../index.ts";
import { drawn, pixelsOf, recorded } from "../testing/drawing.ts";
import { MAX_CALLS } from "./format.ts";

const stored = (name) => readFileSync(new URL(`../testing/${name}`, import.meta.url));
const VERSION_1 = stored("version-1.json").toString();

/** The version 1 file after `change`. */
function changed(change) {
  const recording = JSON.parse(VERSION_1);
  change(recording, (type) => recording.resources.find((resource) => resource.type === type));
  return recording;
}

describe("replay", () => {
  it("draws a version 1 file as Chromium drew it", () => {
    const ctx = drawn((ctx) => replay(VERSION_1, ctx), JSON.parse(VERSION_1));
    expect(compare(ctx, stored("version-1.png")).summary).toBe("The pictures agree");
  });

  it("scales transforms, shadows, filters and pixels alike", () => {
    const program = (scale) => (ctx) => {
      const image = ctx.createImageData(4 * scale, 2 * scale);
      image.data.fill(200, 0, image.data.length / 2);
      ctx.putImageData(image, 50 * scale, 40 * scale);
      ctx.setTransform(scale, 0, 0, scale, 2 * scale, 0);
      Object.assign(ctx, { shadowColor: "red", shadowBlur: 2 * scale, shadowOffsetY: 3 * scale });
      ctx.fillRect(4, 4, 16, 16);
      ctx.resetTransform();
      ctx.filter = `drop-shadow(${-2 * scale}px ${scale}px ${0.5 * scale}px #1e90ff)`;
      ctx.fillRect(32 * scale, 4 * scale, 9 * scale, 9 * scale);
    };
    const large = { width: 192, height: 144 };
    const replayed = drawn((ctx) => replay(recorded(program(1)).recording, ctx, { scale: 3 }), large);
    expect(pixelsOf(replayed).equals(pixelsOf(drawn(program(3), large)))).toBe(true);
  });

  it("starts from the default styles at the context's origin, and gives its state back", () => {
    const { recording } = recorded((ctx) => {
      ctx.fillRect(0, 0, 4, 4);
      ctx.save();
      ctx.fillStyle = "blue";
    });
    const ctx = drawn((ctx) => {
      ctx.fillStyle = "red";
      ctx.translate(10, 0);
      replay(recording, ctx, { scale: 2 });
    });
    expect([...ctx.getImageData(17, 7, 2, 1).data]).toEqual([0, 0, 0, 255, 0, 0, 0, 0]);
    expect([ctx.fillStyle, ctx.getTransform().a, ctx.getTransform().e]).toEqual(["#ff0000", 1, 10]);
  });

  it("asks of a context only what the recording needs", () => {
    const calls = [];
    const bare = { fillStyle: "#000000" };
    for (const name of ["rect", "fill"]) bare[name] = (...args) => calls.push([name, ...args]);
    const program = (ctx) => {
      ctx.fillStyle = "red";
      ctx.rect(1, 2, 3, 4);
      ctx.fill();
    };
    replay(recorded(program).recording, { ...bare, canvas: { width: 9, height: 9 } });
    expect(calls).toEqual([["rect", 1, 2, 3, 4], ["fill"]]);
    const dashed = recorded((ctx) => ctx.setLineDash([1])).recording;
    expect(() => replay(dashed, { canvas: {} })).toThrow("This canvas has no setLineDash method");
  });

  it("refuses a bad scale and a turned context", () => {
    const ctx = drawn((ctx) => ctx.rotate(1));
    expect(() => replay(VERSION_1, ctx, { scale: 0 })).toThrow("The scale must be a number above 0");
    expect(() => replay(VERSION_1, ctx)).toThrow("turned or stretched");
  });

  it("names a call that the canvas refuses", () => {
    const recording = changed((recording) => recording.calls.unshift(["arc", 0, 0, -5, 0, 1]));
    expect(() => drawn((ctx) => replay(recording, ctx))).toThrow(
      "Call 0 of the recording, arc(0, 0, -5, 0, 1), failed",
    );
  });

  const withCall = (call) => changed((recording) => recording.calls.push(call));
  it.each([
    [VERSION_1.slice(0, 200), /damaged: it is not JSON/],
    ["null", /not a recording/],
    [
      changed((recording) => Object.assign(recording, { version: 2, calls: null })),
      /version 2, and this release reads up to version 1/,
    ],
    [changed((recording) => Object.assign(recording, { version: "1" })), /no valid version/],
    [changed((recording) => Object.assign(recording, { width: 1.5 })), /width and height/],
    [changed((recording) => Object.assign(recording, { width: 1e6 })), /past the limit of 65535/],
    [changed((recording) => Object.assign(recording, { contextOptions: { alpha: 0 } })), /context options/],
    [changed((recording) => Object.assign(recording, { calls: Array(MAX_CALLS + 1) })), /calls, past the limit/],
    [changed((_, find) => Object.assign(find("image"), { width: 2 ** 14, height: 2 ** 14 })), /pixels, past the limit/],
    [changed((_, find) => Object.assign(find("image"), { width: 3 })), /not a PNG of 3×/],
    [
      changed((_, find) => Object.assign(find("image"), { png: find("image").png.slice(0, 48) })),
      /image in resource \d+ cannot be read/,
    ],
    [changed((_, find) => Object.assign(find("gradient"), { method: "constructor" })), /not a valid gradient/],
    [changed((_, find) => find("path").segments.push(["conicTo", 0, 0, 1, 1, -1])), /not a valid path/],
    [changed((_, find) => Object.assign(find("pattern"), { image: { resource: 99 } })), /not a valid pattern/],
    [withCall(["constructor", "process.exit()"]), /"constructor", is not a drawing call/],
    [withCall(["__proto__", {}]), /is not a drawing call/],
    [withCall(["canvas", 1]), /is not a drawing call/],
    [withCall(["fillRect", 1, 2, 3]), /fillRect, has the wrong arguments/],
    [withCall(["drawImage", "picture.png", 0, 0]), /drawImage, has the wrong arguments/],
    [withCall(["fillStyle", { toString: "x" }]), /fillStyle, has the wrong arguments/],
  ])("draws nothing of bad recording %#, and names the fault", (recording, message) => {
    const ctx = drawn(() => {});
    expect(() => replay(recording, ctx)).toThrow(RecordingError);
    expect(() => replay(recording, ctx)).toThrow(message);
    expect(pixelsOf(ctx).some(Boolean)).toBe(false);
  });

  it("draws a mutated recording or refuses it clearly", () => {
    const places = [];
    JSON.parse(VERSION_1, (_, value) => places.push(value) && value);
    const ctx = drawn(() => {});
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.double(),
      fc.nat(8),
      fc.constantFrom(undefined, "NaN", ...places.slice(0, -1)),
    );
    const property = fc.property(fc.nat(places.length - 1), value, (place, replacement) => {
      let count = 0;
      const recording = JSON.parse(VERSION_1, (_, original) => (count++ === place ? replacement : original));
      try {
        replay(recording, ctx);
      } catch (error) {
        if (!(error instanceof RecordingError))
          expect(error.cause.name).toMatch(/^(Range|Syntax|IndexSize|InvalidState)Error$/);
      }
      expect(ctx.getTransform().isIdentity).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
