import { writeFileSync } from "node:fs";
import { chromium, expect, test } from "@playwright/test";
import { PNG } from "pngjs";
import { launchOptions } from "../src/diff/chromium.ts";
import { type CompareOptions, compare } from "../src/diff/compare.ts";
import type { Picture } from "../src/diff/picture.ts";

export { expect, test };

/** For `test.use`: a Chromium that has layers and linear-light canvases. */
export const EXPERIMENTAL = { launchOptions: launchOptions(chromium, { experimental: true }) };

function save(name: string, { width, height, data }: Picture): void {
  const path = test.info().outputPath(`${name}.png`);
  writeFileSync(path, PNG.sync.write({ width, height, data: Buffer.from(data) } as PNG));
  test.info().attachments.push({ name, path, contentType: "image/png" });
}

/** Fails unless the pictures agree, and then saves both and their difference under test-results/. */
export function expectSamePicture(actual: Picture, expected: Picture, options?: CompareOptions): void {
  const { agrees, summary, excess } = compare(actual, expected, options);
  if (!agrees) {
    const data = Uint8Array.from(actual.data, (_, i) => (i % 4 === 3 || (i % 4 === 0 && excess[i >> 2]) ? 255 : 0));
    save("exact-canvas", actual);
    save("chromium", expected);
    save("difference", { width: actual.width, height: actual.height, data });
  }
  expect(agrees, summary).toBe(true);
}
