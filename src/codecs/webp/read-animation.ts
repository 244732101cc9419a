import { type Animation, type Frame, repetitionsOf, untilDamaged } from "../animation/frames.ts";
import { ByteReader } from "../bytes.ts";
import { ImageFault } from "../raster.ts";
import {
  FILE_HEADER_BYTES,
  FRAME_HEADER_BYTES,
  FrameFlag,
  pictureSize,
  readChunks,
  writeStillFile,
} from "./container.ts";
import { readCanvasSize } from "./decode.ts";

export function readWebpAnimation(file: Uint8Array): Animation | undefined {
  const chunks = readChunks(file, FILE_HEADER_BYTES);
  const [header, control] = [chunks.get("VP8X"), chunks.get("ANIM")];
  if (!header || !control || !chunks.has("ANMF")) return undefined;
  const size = readCanvasSize(header);

  const frameOf = (body: Uint8Array): Frame => {
    const fields = new ByteReader(body, 0, "little-endian");
    const [halfX, halfY, , , milliseconds, flags] = [3, 3, 3, 3, 3, 1].map((bytes) => fields.uint(bytes));
    const picture = readChunks(body, FRAME_HEADER_BYTES);
    const area = { x: 2 * halfX, y: 2 * halfY, ...pictureSize(picture) };
    if (area.x + area.width > size.width || area.y + area.height > size.height) {
      throw new ImageFault("a frame lies outside its canvas");
    }
    return {
      ...area,
      milliseconds,
      isBlended: !(flags & FrameFlag.NOT_BLENDED),
      disposal: flags & FrameFlag.CLEARED_AFTERWARDS ? "clear" : "keep",
      stillFile: () => writeStillFile(picture, chunks.get("ICCP")),
    };
  };
  function* readFrames(): Generator<Frame> {
    const end = 8 + new ByteReader(file, 4, "little-endian").uint(4);
    for (const reader = new ByteReader(file, FILE_HEADER_BYTES, "little-endian"); reader.position < end; ) {
      const [type, body] = [reader.text(4), reader.bytes(reader.uint(4))];
      reader.position += body.length & 1;
      if (type === "ANMF") yield frameOf(body);
    }
  }
  const plays = new ByteReader(control, 4, "little-endian").uint(2);
  return { ...size, repetitions: repetitionsOf(plays), frames: untilDamaged(readFrames()) };
}
