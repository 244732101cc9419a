// FUZZ_RUNS sets the number of files for each parser, and FUZZ_SEED picks other ones.
import { afterAll, beforeAll, expect, test } from "vitest";
import { decodeImage, openVector } from "./decode.ts";
import type { Raster } from "./raster.ts";
import { configureImages } from "./settings.ts";
import { iccChunk, join, pngChunk, pngOfPicture, spliced, svg } from "./testing/builders.ts";
import { noise, randomIntegers } from "./testing/pictures.ts";
import { ADOBE_RGB, ADOBE_RGB_AS_TABLE, cmykProfile, DISPLAY_P3 } from "./testing/profiles.ts";
import { SAMPLES } from "./testing/samples.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const next = randomIntegers(Number(process.env.FUZZ_SEED ?? 1));
const pick = (items) => items[next(items.length)];
const defaults = configureImages();

beforeAll(() => configureImages({ maxPixels: 2 ** 18 }));
afterAll(() => configureImages(defaults));

function mutated(original) {
  let file = Buffer.from(original);
  for (let edits = 1 + next(3); edits > 0; edits--) {
    // Headers are short, and hold most of the structure.
    const at = next(next(2) ? file.length : Math.min(file.length, 200));
    const kind = next(10);
    if (kind < 7) file = spliced(file, at, 1, [pick([0, 1, 255, 128, next(), file[at] ^ (1 << next(8))])]);
    else if (kind < 8) file = spliced(file, at, next(20));
    else if (kind < 9) file = spliced(file, at, 0, file.subarray(next(file.length)).subarray(0, next(40)));
    else file = file.subarray(0, at);
  }
  return file;
}

/** Otherwise hardly any change would get past the checksums. */
function withRightChecksums(file) {
  for (let at = 8; at + 12 <= file.length && at + 12 + file.readUInt32BE(at) <= file.length; ) {
    const chunk = pngChunk(file.subarray(at + 4, at + 8), file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
    file.set(chunk, at);
    at += chunk.length;
  }
  return file;
}

const samplesOf = (extension) =>
  Object.keys(SAMPLES)
    .filter((name) => name.endsWith(extension))
    .map((name) => SAMPLES[name]);
const mutantOf = (files) => () => mutated(pick(files));
const DRAWING = svg(
  'width="4em" height="30" viewBox="0 0 8 6" style="background: tan"',
  `<path d="M1 1h5v4z" fill="red"/><text style="font-family: 'A', serif">a</text>`,
);

const MUTANTS = {
  PNG: (
    (mutant) => () =>
      withRightChecksums(mutant())
  )(mutantOf(samplesOf("png"))),
  JPEG: mutantOf(samplesOf("jpg")),
  WebP: mutantOf(samplesOf("webp")),
  GIF: mutantOf(samplesOf("gif")),
  BMP: mutantOf(samplesOf("bmp")),
  ICC: () =>
    pngOfPicture(noise(2, 2), iccChunk(mutated(pick([DISPLAY_P3, ADOBE_RGB, ADOBE_RGB_AS_TABLE, cmykProfile(1)])))),
  SVG: mutantOf([join(`<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY a "b">]><!-- c -->${DRAWING}`)]),
};

test.each(Object.keys(MUTANTS))("a mutated %s file gives pixels or a clear error", { timeout: 0 }, (format) => {
  let decoded = 0;
  for (let run = 0; run < RUNS; run++) {
    const file = MUTANTS[format]();
    let image: Raster;
    try {
      image = openVector(file)?.render(1, 1, () => null) ?? decodeImage(file);
    } catch (error) {
      const isClear = /^(Cannot decode|Unsupported image type|The \w+ image of)/.test(error.message);
      const isOurTrap = error.cause instanceof WebAssembly.RuntimeError && ["PNG", "JPEG"].includes(format);
      if (isClear && !isOurTrap) continue;
      throw new Error(`Internal error on ${file.toString("base64")}`, { cause: error });
    }
    expect(image.data.length).toBe(image.width * image.height * 4);
    decoded++;
  }
  expect(decoded).toBeGreaterThan(0);
});
