import { platform } from "../../platform/index.ts";
import { ByteReader, concat } from "../bytes.ts";
import { orientedByExif } from "../orientation.ts";
import { readIcc } from "../profile/read-icc.ts";
import { ImageFault, type RasterSink, unlessDamaged } from "../raster.ts";
import { readFrame } from "./frame.ts";
import { colorModelOf, inksOf, type Metadata, nextMarker, noteMetadata } from "./header.ts";
import { type JpegKernel, withKernel } from "./kernel.ts";
import { Marker } from "./markers.ts";
import { ScanDecoder, Tables } from "./scans.ts";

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
    const profile = readIcc(concat(metadata.iccParts.filter(Boolean)), inksOf(model));
    scans.writePixels(model, orientedByExif(sink, metadata.exif)({ width, height, profile }));
  });
}
