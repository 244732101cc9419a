import createDecoder from "@jsquash/avif/codec/dec/avif_dec.js";
import { ByteReader } from "../bytes.ts";
import { emscriptenCodec } from "../emscripten.ts";
import { type Turn, turnedSink } from "../orientation.ts";
import { profileFromCicp } from "../profile/cicp.ts";
import type { Profile } from "../profile/profile.ts";
import { readIcc } from "../profile/read-icc.ts";
import { ImageFault, type Raster, type RasterSink, unlessDamaged } from "../raster.ts";
import { checkImageSize } from "../settings.ts";
import { type Box, boxAt, FULL_BOX_BYTES, findColors, readProperties, readTracks } from "./container.ts";
import { forStrictReader } from "./lenient.ts";
import { checkMatrices } from "./matrix.ts";

type Decoder = { decode(file: Uint8Array, bits: 8): { data: Uint8ClampedArray; width: number; height: number } | null };
const withDecoder = emscriptenCodec<Decoder>("avif-decoder", createDecoder);

/** The code points of ITU-T H.273. */
const [SRGB_PRIMARIES, UNSPECIFIED, SRGB_CURVE] = [1, 2, 13];
/** Browsers show a still picture that names a video camera's curve, or none, as sRGB. */
const SHOWN_AS_SRGB = [1, UNSPECIFIED, 6, 14, 15];

function checkDeclaredSizes(file: Uint8Array, properties: readonly Box[]): void {
  for (const { type, body } of properties) {
    const reader = new ByteReader(body, FULL_BOX_BYTES);
    if (type === "ispe") checkImageSize("AVIF", reader.uint(4), reader.uint(4));
  }
  // A track's header ends with its size, in 16.16 fixed point. A track of sound has none.
  for (const header of unlessDamaged(() => readTracks(file).flatMap((track) => boxAt(track, "tkhd") ?? [])) ?? []) {
    const reader = new ByteReader(header.subarray(-8));
    checkImageSize("AVIF", reader.uint(4) >>> 16 || 1, reader.uint(4) >>> 16 || 1);
  }
}

function readProfile(properties: readonly Box[]): Profile | undefined {
  const icc = findColors(properties, "prof", "rICC");
  if (icc) return readIcc(icc, "grey");
  const codes = findColors(properties, "nclx");
  if (!codes) return undefined;
  const reader = new ByteReader(codes);
  const [named, namedCurve] = [reader.uint(2), reader.uint(2)];
  const primaries = named === UNSPECIFIED ? SRGB_PRIMARIES : named;
  const curve = SHOWN_AS_SRGB.includes(namedCurve) ? SRGB_CURVE : namedCurve;
  // libavif has already made full-range RGB of the samples.
  return profileFromCicp(Uint8Array.of(primaries, curve, 0, 1));
}

/** `irot` turns anticlockwise by quarters, and `imir` then swaps top and bottom (0) or left and right (1). */
function readTurn(properties: readonly Box[]): Turn {
  const [angle = 0, axis] = ["irot", "imir"].map((name) => properties.find(({ type }) => type === name)?.body[0]);
  const quarters = angle & 3;
  const isTransposed = quarters % 2 === 1;
  const mirrored = axis === undefined ? "none" : Boolean(axis & 1) === isTransposed ? "y" : "x";
  return {
    mirrorsX: (quarters === 1 || quarters === 2) !== (mirrored === "x"),
    mirrorsY: quarters >= 2 !== (mirrored === "y"),
    isTransposed,
  };
}

/**
 * Applies `clap`: a size and the offset of its centre, as fractions. As in Chromium, only a part at the top left
 * counts, which is how an encoder hides its padding.
 */
function cropped(raster: Raster, properties: readonly Box[]): Raster {
  const aperture = properties.find(({ type }) => type === "clap");
  if (!aperture) return raster;
  const reader = new ByteReader(aperture.body);
  const [width, height, x, y] = Array.from({ length: 4 }, () => reader.int32() / reader.int32());
  const fits = (side: number, offset: number, whole: number): boolean =>
    Number.isInteger(side) && side > 0 && side <= whole && 2 * offset === side - whole;
  if (!fits(width, x, raster.width) || !fits(height, y, raster.height)) return raster;
  const { data } = raster;
  for (let row = 1; row < height; row++) {
    data.copyWithin(4 * row * width, 4 * row * raster.width, 4 * (row * raster.width + width));
  }
  return { width, height, data: data.subarray(0, 4 * width * height) };
}

/** The main picture, or the first frame. */
export function decodeAvif(file: Uint8Array, sink: RasterSink): void {
  const properties = readProperties(file);
  checkDeclaredSizes(file, properties);
  checkMatrices(file, properties);
  const { width, height, data } = withDecoder((decoder) => {
    const pixels = decoder.decode(forStrictReader(file), 8);
    if (!pixels) throw new ImageFault("it is damaged or cut short");
    return pixels;
  });
  checkImageSize("AVIF", width, height);
  const raster = cropped({ width, height, data: new Uint8Array(data.buffer) }, properties);
  const header = { width: raster.width, height: raster.height, profile: unlessDamaged(() => readProfile(properties)) };
  turnedSink(sink, readTurn(properties))(header)(raster, 0, 0);
}
