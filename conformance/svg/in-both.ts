// Draws one SVG file here and in Chromium. The file brings its fonts, so that neither needs any installed.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { createCanvas, loadImage } from "exact-canvas";
import { comparePictures } from "../../src/diff/compare.ts";
import type { Picture } from "../../src/diff/picture.ts";
import { expect, savePictures } from "../harness.ts";

const google = (name: string, face: string) => `@expo-google-fonts/${name.toLowerCase()}/${face}/${name}_${face}.ttf`;
const variable = (name: string, part: string) => `@fontsource-variable/${name}/files/${name}-${part}-normal.woff2`;

const FACES: [family: string, file: string, descriptors?: string][] = [
  ["Sans", google("Arimo", "400Regular")],
  ["Sans", google("Arimo", "700Bold"), "font-weight:bold"],
  ["Sans", google("Arimo", "400Regular_Italic"), "font-style:italic"],
  ["Sans", google("Arimo", "700Bold_Italic"), "font-weight:bold;font-style:italic"],
  ["Fixed", google("Cousine", "400Regular")],
  ["Inter", variable("inter", "latin-wght")],
  ["Flex", variable("roboto-flex", "latin-standard"), "font-stretch:25% 151%"],
  ["Japanese", variable("noto-sans-jp", "119-wght")],
];

/** The `@font-face` rules for the families that `mention` names. */
export const fontRules = (mention: string): string =>
  FACES.filter(([family]) => mention.includes(family))
    .map(([family, file, descriptors = ""]) => {
      const url = `data:font/ttf;base64,${readFileSync(`node_modules/${file}`, "base64")}`;
      return `@font-face{font-family:${family};src:url(${url});${descriptors}}`;
    })
    .join("");

export const fileOf = (content: string, root = ""): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="260" height="160" font-family="Sans" ${root}>${content}</svg>`;

export const withFonts = (file: string): string =>
  file.replace(/<\/svg>$/, () => `<style>${fontRules(file)}</style></svg>`);

async function inBoth(
  page: Page,
  file: string,
  width: number,
  height: number,
  fragment = "",
): Promise<[ours: Picture, chromiums: Picture]> {
  const url = `data:image/svg+xml;base64,${Buffer.from(withFonts(file)).toString("base64")}${fragment}`;
  const theirs = await page.evaluate(
    async ({ url, width, height }) => {
      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      const ctx = Object.assign(new OffscreenCanvas(width, height).getContext("2d"), { fillStyle: "white" });
      ctx.fillRect(0, 0, width, height);
      ctx.drawImage(image, 0, 0, width, height);
      return (
        new Uint8Array(ctx.getImageData(0, 0, width, height).data.buffer) as unknown as { toBase64(): string }
      ).toBase64();
    },
    { url, width, height },
  );
  const ctx = Object.assign(createCanvas(width, height).getContext("2d"), { fillStyle: "white" });
  ctx.fillRect(0, 0, width, height);
  ctx.drawImage(await loadImage(url), 0, 0, width, height);
  return [
    ctx.getImageData(0, 0, width, height),
    { width, height, data: new Uint8ClampedArray(Buffer.from(theirs, "base64")) },
  ];
}

/** Files are drawn at twice their size, and compared by the mean of each square of five pixels. */
const [SCALE, SIDE] = [2, 5];
/**
 * An edge that lies one pixel off, as a baseline that is rounded the other way does, moves such a mean by 51 levels, and
 * Chromium's thinner text by a few more. A letter that is missing or a pixel of CSS out of place moves it by over 100.
 */
const MOST_LEVELS = 70;

function worstDifference(a: Picture, { data, width, height }: Picture): number {
  const differences = Int16Array.from(data, (level, i) => level - a.data[i]);
  let worst = 0;
  for (let at = 0; at < 4 * width * (height - SIDE); at++) {
    if (differences[at + 8 * (width + 1)] === 0) continue;
    let total = 0;
    for (let y = 0; y < SIDE; y++) for (let x = 0; x < SIDE; x++) total += differences[at + 4 * (y * width + x)];
    worst = Math.max(worst, Math.abs(total) / SIDE ** 2);
  }
  return worst;
}

export async function expectAsInChromium(page: Page, file: string, width = 260, height = 160, fragment = "") {
  const [ours, chromiums] = await inBoth(page, file, SCALE * width, SCALE * height, fragment);
  const worst = worstDifference(ours, chromiums);
  if (worst > MOST_LEVELS) savePictures("", ours, chromiums, comparePictures(ours, chromiums));
  expect(chromiums.data.some((level) => level < 200)).toBe(true);
  expect(worst).toBeLessThanOrEqual(MOST_LEVELS);
}
