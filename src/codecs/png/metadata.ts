import type { ColorSpace } from "../../color/color.ts";
import { platform } from "../../platform/index.ts";
import { once } from "../../support/once.ts";
import { bigEndian } from "../bytes.ts";
import type { EncodeOptions } from "../encode-options.ts";
import { chunk } from "./chunks.ts";
import { adler32 } from "./kernel.ts";

/** Deflate with a 32 KB window. */
export const ZLIB_HEADER = [0x78, 0x5e];
const INCHES_PER_METRE = 39.3701;
/** From 1 to 79 printable Latin-1 characters, with single spaces only between words. */
const KEYWORD = /^(?=.{1,79}$)[!-~¡-ÿ]+( [!-~¡-ÿ]+)*$/;

/** Newer readers take cICP (P3 primaries, sRGB curve, RGB, full range), and older ones the profile. */
const displayP3Chunks = once(() => {
  const { displayP3Icc } = require("../profile/write-icc.ts") as typeof import("../profile/write-icc.ts");
  const bytes = displayP3Icc();
  const deflated = platform.deflate({ bytes, level: 9, isLast: true });
  const profile = chunk("iCCP", "Display P3\0\0", ZLIB_HEADER, deflated, bigEndian(adler32(bytes), 4));
  return [chunk("cICP", [12, 13, 0, 1]), profile];
});

function resolutionChunk(pixelsPerInch: number): Uint8Array {
  const pixelsPerMetre = bigEndian(Math.min(Math.round(pixelsPerInch * INCHES_PER_METRE), 2 ** 31 - 1), 4);
  return chunk("pHYs", pixelsPerMetre, pixelsPerMetre, [1]);
}

function textChunk(keyword: string, text: string): Uint8Array {
  if (!KEYWORD.test(keyword)) {
    throw new TypeError(`The PNG keyword ${JSON.stringify(keyword)} is not 1 to 79 printable Latin-1 characters`);
  }
  const clean = text.replaceAll("\0", "");
  if (!/[\u0100-\uffff]/.test(clean)) return chunk("tEXt", keyword, [0], clean);
  // Not compressed, and with no language or translated keyword.
  return chunk("iTXt", keyword, [0, 0, 0, 0, 0], new TextEncoder().encode(clean));
}

/** The chunks that go between the header and the pixels. */
export function metadataChunks(colorSpace: ColorSpace, { resolution, keywords = {} }: EncodeOptions): Uint8Array[] {
  return [
    ...(colorSpace === "display-p3" ? displayP3Chunks() : []),
    ...(resolution === undefined ? [] : [resolutionChunk(resolution)]),
    ...Object.entries(keywords).map(([keyword, text]) => textChunk(keyword, text)),
  ];
}
