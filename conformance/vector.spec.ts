// Every scene goes out as PDF and as SVG, is read back, and is held against its own pixels.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createCanvas, deregisterAllFonts } from "exact-canvas";
import "exact-canvas/globals";
import { comparePictures } from "../src/diff/compare.ts";
import { SCENE_FILES } from "./all-scenes.mjs";
import { test } from "./browser-fixture.ts";
import { expect, savePictures } from "./harness.ts";
import { readBack } from "./vector-readers.ts";

const SEAMS = "Edges that meet let the background through, which a reader that draws four times larger does less";
const ROUNDING = "Each of up to twenty layers is rounded to 8 bits, in the reader's own way";
const RESAMPLING = "The pattern changes colour at the edge of its box, and a reader that enlarges it blurs that";

/** The scenes that may be more levels off than the usual 2, how many, and why. */
const EXCEPTIONS: Record<string, [tolerance: number, reason: string]> = {
  "artwork/mesh": [24, SEAMS],
  "color-spaces/srgb-sources-on-display-p3": [32, RESAMPLING],
  "compositing/many-translucent-layers": [6, ROUNDING],
  "filters/chained-in-order": [16, "A shadow under its figure's soft edge is rasterized at twice the density"],
  "strokes/hairlines": [26, "pdf.js draws no line thinner than one of its pixels, so a tenth of ours gets a quarter"],
};

test.afterAll(() => deregisterAllFonts());

async function allScenes() {
  const loaded = SCENE_FILES.map(async (file) => ({
    ...(await import(pathToFileURL(resolve(file)).href)),
    name: file.replace(/^conformance\/\w+\/|\.mjs$/g, ""),
  }));
  const { width, height, scenes } = await import("./vector-scenes.mjs");
  return [
    ...(await Promise.all(loaded)),
    ...Object.entries(scenes).map(([name, draw]) => ({ name, width, height, default: draw })),
  ];
}

for (const format of ["pdf", "svg"] as const) {
  test(`every scene looks the same as ${format.toUpperCase()}`, async ({ page }) => {
    test.setTimeout(900_000);
    const [scenes, differing] = [await allScenes(), {}];
    for (const { name, width, height, contextOptions, default: draw } of scenes) {
      const canvas = createCanvas(width, height, format);
      const ctx = canvas.getContext("2d", contextOptions);
      await draw(ctx);
      const shown = await readBack(page, format, canvas.toBuffer());
      const own = ctx.getImageData(0, 0, canvas.width, canvas.height, { colorSpace: "srgb" });
      const comparison = comparePictures(shown, own, { tolerance: EXCEPTIONS[name]?.[0] });
      if (comparison.agrees) continue;
      differing[name] = comparison.summary;
      savePictures(`${name.replace(/\W+/g, "-")}-`, shown, own, comparison);
    }
    expect([scenes.length > 200, differing]).toEqual([true, {}]);
  });
}
