import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { chromium, expect, test } from "@playwright/test";
import { PNG } from "pngjs";
import { launchOptions } from "../src/diff/chromium.ts";
import { type CompareOptions, type Comparison, comparePictures } from "../src/diff/compare.ts";
import { paintHeatMap } from "../src/diff/heat-map.ts";
import type { Picture } from "../src/diff/picture.ts";

export { expect, test };

/** For `test.use`: a Chromium that has layers and linear-light canvases. */
export const EXPERIMENTAL = { launchOptions: launchOptions(chromium, { experimental: true }) };

function save(name: string, { width, height, data }: Picture): void {
  const path = test.info().outputPath(`${name}.png`);
  writeFileSync(path, PNG.sync.write({ width, height, data: Buffer.from(data) } as PNG));
  test.info().attachments.push({ name, path, contentType: "image/png" });
}

export function savePictures(prefix: string, actual: Picture, expected: Picture, comparison: Comparison): void {
  save(`${prefix}actual`, actual);
  save(`${prefix}expected`, expected);
  save(`${prefix}difference`, paintHeatMap(actual, expected, comparison));
}

/** Fails unless the pictures agree, and then saves both and their difference under test-results/. */
export function expectSamePicture(actual: Picture, expected: Picture, options?: CompareOptions): void {
  const comparison = comparePictures(actual, expected, options);
  if (!comparison.agrees) savePictures("", actual, expected, comparison);
  expect(comparison.agrees, comparison.summary).toBe(true);
}

/** Runs the built `exact-canvas diff` command. */
export function runDiff(...args: string[]): { status: number | null; stdout: string; stderr: string } {
  return spawnSync(process.execPath, ["dist/node/cli.cjs", "diff", ...args], { encoding: "utf8", maxBuffer: 2 ** 26 });
}

/** Writes files into the running test's own folder, and returns that folder. */
export function writeFiles(files: Record<string, string | Uint8Array>): string {
  for (const [name, content] of Object.entries(files)) writeFileSync(test.info().outputPath(name), content);
  return test.info().outputPath();
}
