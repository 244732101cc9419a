import { expect, test } from "vitest";
import { temporaryFolder } from "../../../src/cli/testing/run.ts";
import { listPages } from "./list.ts";
import { comparePixels } from "./run.ts";

test("pages that need a document, or have a worker twin, are left out", () => {
  const harness = '<script src="/resources/testharness.js"></script>';
  const at = temporaryFolder({
    "html/canvas/element/plain.html": harness,
    "html/canvas/element/video.html": `${harness}<video>`,
    "html/canvas/element/pair.html": '<link rel=match href="ref.html"><meta name=fuzzy content="0-2; 0-30">getContext',
    "html/canvas/element/ref.html": "getContext",
    "html/canvas/offscreen/twin.html": harness,
    "html/canvas/offscreen/twin.worker.js": "",
  });
  expect(listPages(at(), /./)).toEqual([
    {
      name: "html/canvas/element/pair.html",
      reference: { name: "html/canvas/element/ref.html", mustDiffer: false, levels: 2, pixels: 30 },
    },
    { name: "html/canvas/element/plain.html" },
  ]);
});

test("a reftest can fail", () => {
  const [black, grey, white] = [0, 3, 255].map((level) => Uint8Array.of(level, level, level, 255));
  const allowed = { mustDiffer: false, levels: 2, pixels: 1 };
  expect(comparePixels(black, black, allowed)).toBeNull();
  expect(comparePixels(grey, black, allowed)).toBe("1 pixels differ, by up to 3");
  expect(comparePixels(grey, black, { ...allowed, mustDiffer: true })).toBeNull();
  expect(comparePixels(white, white, allowed)).toBe("the reference is blank");
});
