import { orientedByExif } from "../orientation.ts";
import type { RasterSink } from "../raster.ts";
import { colorModelOf, profileOf } from "./header.ts";
import { withKernel } from "./kernel.ts";
import { JpegReader } from "./reader.ts";
import { ScanDecoder } from "./scans.ts";

export function decodeJpeg(file: Uint8Array, sink: RasterSink): void {
  const reader = new JpegReader(file);
  const { frame, scan } = reader.firstScan();
  withKernel((kernel) => {
    const scans = new ScanDecoder(kernel, frame, reader, "samples");
    scans.readFrom(scan);
    const { metadata } = reader;
    const model = colorModelOf(frame, metadata);
    const header = { width: frame.width, height: frame.height, profile: profileOf(metadata, model) };
    scans.writePixels(model, orientedByExif(sink, metadata.exif)(header));
  });
}
