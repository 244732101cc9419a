// What a JPEG file says before its pixels.
import { ColorModel } from "../../kernel/jpeg/abi.ts";
import { ByteReader, concat, hasText } from "../bytes.ts";
import { type Turn, turnOfExif } from "../orientation.ts";
import type { Profile } from "../profile/profile.ts";
import { readIcc } from "../profile/read-icc.ts";
import { ImageFault } from "../raster.ts";
import { type Frame, readFrame } from "./frame.ts";
import { ICC_PREFIX, Marker } from "./markers.ts";

/** What the application segments say. */
export interface Metadata {
  isJfif?: boolean;
  /** Adobe's flag: 0 if the components are stored as they are, and otherwise as luma and chroma. */
  transform?: number;
  exif?: Uint8Array;
  /** By their place in the profile. */
  readonly iccParts: Uint8Array[];
}

/** Moves past the next marker that has a meaning, over any junk. Nothing at the end of the file. */
export function nextMarker(reader: ByteReader): number | undefined {
  const { source } = reader;
  for (let at = reader.position; at + 1 < source.length; at++) {
    const marker = source[at + 1];
    const isIdle =
      marker < Marker.BASELINE_FRAME || marker === 0xff || (marker >= Marker.FIRST_RESTART && marker <= Marker.START);
    if (source[at] !== 0xff || isIdle) continue;
    reader.position = at + 2;
    return marker;
  }
  return undefined;
}

export function noteMetadata(metadata: Metadata, marker: number, body: Uint8Array): void {
  if (marker === Marker.JFIF && hasText(body, 0, "JFIF\0")) metadata.isJfif = true;
  else if (marker === Marker.ADOBE && hasText(body, 0, "Adobe")) metadata.transform = body[11];
  else if (marker === Marker.EXIF_OR_XMP && hasText(body, 0, "Exif\0")) metadata.exif ??= body.subarray(6);
  else if (marker === Marker.ICC && hasText(body, 0, ICC_PREFIX)) {
    metadata.iccParts[body[ICC_PREFIX.length] ?? 0] = body.subarray(ICC_PREFIX.length + 2);
  }
}

/** JPEG itself does not say what the components are. These are libjpeg's guesses. */
export function colorModelOf({ components }: Frame, { isJfif, transform }: Metadata): ColorModel {
  if (components.length === 1) return ColorModel.Grey;
  if (components.length === 4) return transform ? ColorModel.Ycck : ColorModel.Cmyk;
  const isNamedRgb = String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
  return !isJfif && (transform === undefined ? isNamedRgb : transform === 0) ? ColorModel.Rgb : ColorModel.YCbCr;
}

const inksOf = (model: ColorModel): "grey" | "rgb" | "cmyk" =>
  model === ColorModel.Grey ? "grey" : model >= ColorModel.Cmyk ? "cmyk" : "rgb";

export const profileOf = ({ iccParts }: Pick<Metadata, "iccParts">, model: ColorModel): Profile | undefined =>
  readIcc(concat(iccParts.filter(Boolean)), inksOf(model));

/** For a file that is to hold a JPEG as it is. The size is the stored one, before any turn. */
export interface JpegDescription {
  readonly width: number;
  readonly height: number;
  readonly model: ColorModel;
  readonly turn: Turn;
  /** A view of the file. */
  readonly exif: Uint8Array | undefined;
  /** Only a sound one, with a channel for each component. */
  readonly icc: Uint8Array | undefined;
  /** False if it is cut short, or relies on the standard Huffman tables or on a guess that not every reader makes. */
  readonly isPortable: boolean;
}

/** The file must have been decoded before, so that it is known to be sound. */
export function describeJpeg(file: Uint8Array): JpegDescription {
  const reader = new ByteReader(file, 2);
  const metadata: Metadata = { iccParts: [] };
  let frame: Frame | undefined;
  let hasTables = false;
  for (let marker = nextMarker(reader); marker !== undefined && marker !== Marker.SCAN; marker = nextMarker(reader)) {
    const body = reader.bytes(Math.max(reader.uint(2) - 2, 0));
    if (marker === Marker.HUFFMAN_TABLES) hasTables = true;
    else if (marker <= Marker.LAST_FRAME) frame = readFrame(marker, body, file.length, () => {});
    else noteMetadata(metadata, marker, body);
  }
  if (!frame) throw new ImageFault("its frame header is missing");
  const { exif, iccParts, transform } = metadata;
  const model = colorModelOf(frame, metadata);
  const profile = concat(iccParts.filter(Boolean));
  const icc = readIcc(profile, inksOf(model)) && profile;
  const isGreyAsColor = icc !== undefined && model === ColorModel.Grey && !hasText(icc, 16, "GRAY");
  const isWhole = file.findLastIndex((byte, at) => byte === Marker.END && file[at - 1] === 0xff) > reader.position;
  const isPortable = hasTables && isWhole && !isGreyAsColor && !(model === ColorModel.Rgb && transform === undefined);
  return { width: frame.width, height: frame.height, model, turn: turnOfExif(exif), exif, icc, isPortable };
}
