import type { Pixels } from "../color/pixels.ts";
import { concat } from "./bytes.ts";

/** Binary PPM. It has no alpha, so the pixels go on black, as for JPEG. */
export function encodePpm({ width, height, data }: Pixels<Uint8Array>): Uint8Array<ArrayBuffer> {
  const header = concat([`P6\n${width} ${height}\n255\n`]);
  const file = new Uint8Array(header.length + width * height * 3);
  file.set(header);
  for (let from = 0, to = header.length; from < data.length; from += 4) {
    for (let channel = 0; channel < 3; channel++) file[to++] = (data[from + channel] * data[from + 3] + 127) / 255;
  }
  return file;
}
