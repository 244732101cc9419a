import { ByteReader } from "../bytes.ts";
import { ImageFault } from "../raster.ts";
import { checkImageSize } from "../settings.ts";
import type { Sampling } from "./kernel.ts";
import { Marker } from "./markers.ts";

export interface Component extends Sampling {
  readonly id: number;
  readonly quantizationTable: number;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly isProgressive: boolean;
  readonly components: readonly Component[];
}

const FIRST_ARITHMETIC_FRAME = 0xc9;

function readComponent(header: ByteReader): Component {
  const [id, sampling, quantizationTable] = header.bytes(3);
  const [across, down] = [sampling >> 4, sampling & 15];
  if (across < 1 || across > 4 || down < 1 || down > 4) throw new ImageFault(`it has a sampling of ${across}×${down}`);
  return { id, across, down, quantizationTable };
}

export function readFrame(marker: number, body: Uint8Array, fileLength: number, checkSize = checkImageSize): Frame {
  if (marker > Marker.PROGRESSIVE_FRAME) {
    const coding = marker >= FIRST_ARITHMETIC_FRAME ? "arithmetic" : "lossless or hierarchical";
    throw new ImageFault(`${coding} coding is not supported`);
  }
  const header = new ByteReader(body);
  const [precision, height, width, count] = [header.uint(1), header.uint(2), header.uint(2), header.uint(1)];
  checkSize("JPEG", width, height);
  if (precision !== 8) throw new ImageFault(`samples of ${precision} bits are not supported`);
  if (![1, 3, 4].includes(count)) throw new ImageFault(`it has ${count} colour components`);
  // Every block of 64 pixels takes at least one bit, so a small file cannot ask for much memory.
  if ((width * height) / 64 > fileLength * 8) throw new ImageFault(`it is too short for ${width}×${height} pixels`);
  const components = Array.from({ length: count }, () => readComponent(header));
  // A lone component is read a block at a time, whatever it says.
  if (count === 1) components[0] = { ...components[0], across: 1, down: 1 };
  return { width, height, isProgressive: marker === Marker.PROGRESSIVE_FRAME, components };
}
