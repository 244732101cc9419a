import { ColorModel } from "../../kernel/jpeg/abi.ts";
import { platform } from "../../platform/index.ts";
import { ByteReader, concat, hasText } from "../bytes.ts";
import { orientedByExif } from "../orientation.ts";
import { readIcc } from "../profile/read-icc.ts";
import { ImageFault, type RasterSink, unlessDamaged } from "../raster.ts";
import { type Frame, readFrame } from "./frame.ts";
import { type JpegKernel, withKernel } from "./kernel.ts";
import { ICC_PREFIX, Marker } from "./markers.ts";
import { ScanDecoder, Tables } from "./scans.ts";

/** What the application segments say. */
interface Metadata {
  isJfif?: boolean;
  /** Adobe's flag: 0 if the components are stored as they are, and otherwise as luma and chroma. */
  transform?: number;
  exif?: Uint8Array;
  /** By their place in the profile. */
  readonly iccParts: Uint8Array[];
}

/** Moves past the next marker that has a meaning, over any junk. Nothing at the end of the file. */
function nextMarker(reader: ByteReader): number | undefined {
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

function noteMetadata(metadata: Metadata, marker: number, body: Uint8Array): void {
  if (marker === Marker.JFIF && hasText(body, 0, "JFIF\0")) metadata.isJfif = true;
  else if (marker === Marker.ADOBE && hasText(body, 0, "Adobe")) metadata.transform = body[11];
  else if (marker === Marker.EXIF_OR_XMP && hasText(body, 0, "Exif\0")) metadata.exif ??= body.subarray(6);
  else if (marker === Marker.ICC && hasText(body, 0, ICC_PREFIX)) {
    metadata.iccParts[body[ICC_PREFIX.length] ?? 0] = body.subarray(ICC_PREFIX.length + 2);
  }
}

/** JPEG itself does not say what the components are. These are libjpeg's guesses. */
function colorModelOf({ components }: Frame, { isJfif, transform }: Metadata): ColorModel {
  if (components.length === 1) return ColorModel.Grey;
  if (components.length === 4) return transform ? ColorModel.Ycck : ColorModel.Cmyk;
  const isNamedRgb = String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
  return !isJfif && (transform === undefined ? isNamedRgb : transform === 0) ? ColorModel.Rgb : ColorModel.YCbCr;
}

function acceptCutShort(scans: ScanDecoder | undefined): ScanDecoder {
  if (!scans?.isNearlyComplete) throw new ImageFault("the file is cut short");
  const loss = scans.frame.isProgressive ? "it lacks its finest detail" : "its last pixels are transparent";
  platform.warn(`A JPEG image of ${scans.frame.width}×${scans.frame.height} pixels is cut short, so ${loss}`);
  return scans;
}

/** Stops as soon as the picture is whole, so that nothing after it matters, not even the end marker. */
function readSegments(kernel: JpegKernel, file: Uint8Array, metadata: Metadata): ScanDecoder {
  const reader = new ByteReader(file, 2);
  const tables = new Tables();
  let scans: ScanDecoder | undefined;
  for (let marker = nextMarker(reader); marker !== Marker.END; marker = nextMarker(reader)) {
    const body = unlessDamaged(() => reader.bytes(Math.max(reader.uint(2) - 2, 0)));
    if (marker === undefined || !body) return acceptCutShort(scans);
    if (marker === Marker.QUANTIZATION_TABLES) tables.readQuantizers(body);
    else if (marker === Marker.HUFFMAN_TABLES) tables.readHuffman(body);
    else if (marker === Marker.RESTART_INTERVAL) tables.restartInterval = new ByteReader(body).uint(2);
    else if (marker <= Marker.LAST_FRAME) {
      if (scans) throw new ImageFault("it has two frame headers");
      scans = new ScanDecoder(kernel, readFrame(marker, body, file.length), file);
    } else if (marker === Marker.SCAN) {
      if (!scans) throw new ImageFault("its frame header is missing");
      const end = scans.read(body, reader.position, tables);
      if (end === undefined) return acceptCutShort(scans);
      reader.position = end;
      if (scans.isComplete) break;
    } else noteMetadata(metadata, marker, body);
  }
  if (!scans?.hasPicture) throw new ImageFault("its pixel data is missing");
  return scans;
}

export function decodeJpeg(file: Uint8Array, sink: RasterSink): void {
  withKernel((kernel) => {
    const metadata: Metadata = { iccParts: [] };
    const scans = readSegments(kernel, file, metadata);
    const { width, height } = scans.frame;
    const model = colorModelOf(scans.frame, metadata);
    const inks = model === ColorModel.Grey ? "grey" : model >= ColorModel.Cmyk ? "cmyk" : "rgb";
    const profile = readIcc(concat(metadata.iccParts.filter(Boolean)), inks);
    scans.writePixels(model, orientedByExif(sink, metadata.exif)({ width, height, profile }));
  });
}
