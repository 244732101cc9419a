import { deflateSync, inflateSync } from "node:zlib";
import { readAnimation } from "../../src/codecs/animation/read.ts";
import { Screen } from "../../src/codecs/animation/screen.ts";
import { decodeImage } from "../../src/codecs/decode.ts";
import { decodeRows, indexJpeg } from "../../src/codecs/jpeg/indexed.ts";
import { explained } from "../../src/codecs/raster.ts";
import { configureImages } from "../../src/codecs/settings.ts";
import { ANIMATIONS } from "../../src/codecs/testing/animations.ts";
import { iccChunk, join, pngChunk, pngOfPicture, spliced, withJpegProfile } from "../../src/codecs/testing/builders.ts";
import { noise } from "../../src/codecs/testing/pictures.ts";
import * as profiles from "../../src/codecs/testing/profiles.ts";
import { SAMPLES } from "../../src/codecs/testing/samples.ts";
import { effortOf } from "../../src/images/guess.ts";
import { fuzz } from "./harness.ts";
import { mutateBytes } from "./mutate.ts";

// A size in a header is trusted up to this limit, so anything much larger is a finding.
configureImages({ maxPixels: 2 ** 16 });

const samplesOf = (extension) =>
  Object.keys(SAMPLES).flatMap((name) => (name.endsWith(extension) ? [SAMPLES[name]] : []));

function decode(file) {
  effortOf(file);
  const { width, height, data } = decodeImage(file);
  if (data.length !== width * height * 4) throw new Error(`${data.length} bytes for ${width}×${height} pixels`);
}

const isClear = (error) => /^(Cannot decode|Unsupported image type|The \w+ image of)/.test(error.message);
/** A trap is a fair refusal from a module of others, but a fault in one of ours. */
const isClearAndNoTrap = (error) => isClear(error) && !(error.cause instanceof WebAssembly.RuntimeError);

const PNG_SIGNATURE_BYTES = 8;

function chunksOf(png) {
  const chunks = [];
  for (let at = PNG_SIGNATURE_BYTES; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const body = png.subarray(at + 8, at + 8 + png.readUInt32BE(at));
    chunks.push({ type: png.toString("latin1", at + 4, at + 8), body });
  }
  return chunks;
}

/** Mostly changes what lies behind the checksums and the compression. */
function mutatePng(dice, png) {
  if (dice.oneIn(6)) return mutateBytes(dice, png);
  const chunks = chunksOf(png);
  const index = dice.below(chunks.length - 1);
  const { type, body } = chunks[index];
  const isUnpacked = type === "IDAT" && !dice.oneIn(3);
  const changed = isUnpacked ? deflateSync(mutateBytes(dice, inflateSync(body))) : mutateBytes(dice, body);
  chunks[index] = { type, body: changed };
  if (dice.oneIn(5)) chunks.splice(dice.below(chunks.length), dice.below(2), dice.pick(chunksOf(dice.pick(PNGS))));
  return join(png.subarray(0, PNG_SIGNATURE_BYTES), ...chunks.map(({ type, body }) => pngChunk(type, body)));
}

const PNGS = samplesOf("png");
fuzz("PNG", { make: (dice) => mutatePng(dice, dice.pick(PNGS)), use: decode, isRefusal: isClearAndNoTrap });

for (const [format, extension, isRefusal] of [
  ["JPEG", "jpg", isClearAndNoTrap],
  ["GIF", "gif", isClearAndNoTrap],
  ["BMP", "bmp", isClearAndNoTrap],
  ["WebP", "webp", isClear],
  ["AVIF", "avif", isClear],
]) {
  const samples = samplesOf(extension);
  fuzz(format, { make: (dice) => mutateBytes(dice, dice.pick(samples)), use: decode, isRefusal });
}

function decodeInStrips(file) {
  const jpeg = explained("JPEG", () => indexJpeg(file, 0));
  if (!jpeg) return false;
  for (const reduction of jpeg.eighth ? [1, 2, 4, 8] : [1]) {
    const height = Math.ceil(jpeg.frame.height / reduction);
    decodeRows(jpeg, reduction, height >> 1, height, () => {});
  }
}

const JPEGS = samplesOf("jpg");
fuzz("JPEG in strips", {
  make: (dice) => mutateBytes(dice, dice.pick(JPEGS)),
  use: decodeInStrips,
  isRefusal: isClearAndNoTrap,
});

function play(file) {
  const animation = readAnimation(file);
  if (!animation) return false;
  const screen = new Screen(animation);
  for (const frame of screen.framesUpTo(animation.frames.length - 1)) screen.draw(decodeImage(frame.stillFile()));
}

for (const [extension, mutate, isRefusal] of [
  ["gif", mutateBytes, isClearAndNoTrap],
  ["png", mutatePng, isClearAndNoTrap],
  ["webp", mutateBytes, isClear],
]) {
  const samples = Object.keys(ANIMATIONS).flatMap((name) => (name.endsWith(extension) ? [ANIMATIONS[name]] : []));
  fuzz(`animated ${extension}`, { make: (dice) => mutate(dice, dice.pick(samples)), use: play, isRefusal });
}

const RGB_PROFILES = [
  profiles.DISPLAY_P3,
  profiles.ADOBE_RGB,
  profiles.ADOBE_RGB_AS_TABLE,
  profiles.matrixProfile(profiles.SRGB_COLORANTS, profiles.sampledCurve(0, 0.1, 0.5, 1)),
  profiles.matrixProfile(profiles.SRGB_COLORANTS, profiles.parametricCurve(2, 2, 1.1, -0.1, 0.01)),
];
const [UNTAGGED, END_OF_HEADER] = [pngOfPicture(noise(2, 2)), 33];
const inPng = (icc) => spliced(UNTAGGED, END_OF_HEADER, 0, iccChunk(icc));
const inJpeg = (name) => (icc) => withJpegProfile(SAMPLES[name], icc);
const PROFILES = [
  ...RGB_PROFILES.map((icc) => [icc, inPng]),
  [profiles.LINEAR_GREY, inJpeg("grey.jpg")],
  [profiles.cmykProfile(1), inJpeg("ycck.jpg")],
  [profiles.cmykProfile(2), inJpeg("ycck.jpg")],
];

// A damaged profile is ignored, so nothing is refused.
fuzz("ICC", {
  make(dice) {
    const [icc, embed] = dice.pick(PROFILES);
    return embed(mutateBytes(dice, icc));
  },
  use: decode,
});
