import createDecoder from "@jsquash/webp/codec/dec/webp_dec.js";
import { ByteReader } from "../bytes.ts";
import { emscriptenCodec } from "../emscripten.ts";
import { readIcc } from "../profile/read-icc.ts";
import { ImageFault, type Raster, type Size } from "../raster.ts";
import { checkImageSize } from "../settings.ts";
import {
  type Chunks,
  FILE_HEADER_BYTES,
  FRAME_HEADER_BYTES,
  pictureSize,
  readChunks,
  writeStillFile,
} from "./container.ts";

type Decoder = { decode(file: Uint8Array): { data: Uint8ClampedArray } | null };
const withDecoder = emscriptenCodec<Decoder>("webp-decoder", createDecoder);

function decodePicture(chunks: Chunks): Raster {
  const { width, height } = pictureSize(chunks);
  checkImageSize("WebP", width, height);
  const file = writeStillFile(chunks);
  return withDecoder((decoder) => {
    const pixels = decoder.decode(file);
    if (!pixels) throw new ImageFault("its compressed data is damaged");
    return { width, height, data: new Uint8Array(pixels.data.buffer) };
  });
}

/** The first frame of an animation, in its place on a transparent canvas. */
function decodeFirstFrame(frame: Uint8Array, { width, height }: Size): Raster {
  const header = new ByteReader(frame, 0, "little-endian");
  const [left, top] = [2 * header.uint(3), 2 * header.uint(3)];
  const picture = decodePicture(readChunks(frame, FRAME_HEADER_BYTES));
  if (left + picture.width > width || top + picture.height > height) {
    throw new ImageFault("its first frame lies outside its canvas");
  }
  if (picture.width === width && picture.height === height) return picture;
  const data = new Uint8Array(width * height * 4);
  const stride = picture.width * 4;
  for (let y = 0; y < picture.height; y++) {
    data.set(picture.data.subarray(y * stride, (y + 1) * stride), ((top + y) * width + left) * 4);
  }
  return { width, height, data };
}

export function readCanvasSize(extendedHeader: Uint8Array): Size {
  const reader = new ByteReader(extendedHeader, 4, "little-endian");
  const [width, height] = [reader.uint(3) + 1, reader.uint(3) + 1];
  checkImageSize("WebP", width, height);
  return { width, height };
}

export function decodeWebp(file: Uint8Array): Raster {
  const chunks = readChunks(file, FILE_HEADER_BYTES);
  const [header, frame, icc] = [chunks.get("VP8X"), chunks.get("ANMF"), chunks.get("ICCP")];
  const canvas = header && readCanvasSize(header);
  const raster = canvas && frame ? decodeFirstFrame(frame, canvas) : decodePicture(chunks);
  return { ...raster, profile: icc && readIcc(icc, "rgb") };
}
