import { type Animation, type Frame, untilDamaged } from "../animation/frames.ts";
import { ByteReader, concat, hasText } from "../bytes.ts";
import { checkImageSize } from "../settings.ts";
import { readBlocks } from "./decode.ts";
import { APPLICATION, Disposal, EXTENSION, FRAME, GRAPHIC_CONTROL, HAS_PALETTE, TRAILER } from "./format.ts";

const SIGNATURE_BYTES = 6;
/** Some old writers say 4 for 3. */
const DISPOSALS: Record<number, Frame["disposal"]> = {
  [Disposal.CLEAR]: "clear",
  [Disposal.RESTORE]: "restore",
  4: "restore",
};

const skipPalette = (reader: ByteReader, flags: number): number =>
  reader.skip(flags & HAS_PALETTE ? 3 * (2 << (flags & 7)) : 0);

/** `screen` is the header from its flags to the end of its palette. */
function readFrame(reader: ByteReader, screen: Uint8Array, control: Uint8Array): Frame {
  const [x, y, start] = [reader.uint(2), reader.uint(2), reader.position];
  const [width, height] = [reader.uint(2), reader.uint(2)];
  skipPalette(reader, reader.uint(1));
  reader.skip(1);
  while (reader.remaining > 0) {
    const length = reader.uint(1);
    if (length === 0) break;
    reader.skip(Math.min(length, reader.remaining));
  }
  const rest = reader.source.subarray(start, reader.position);
  const before = [EXTENSION, GRAPHIC_CONTROL, 4, ...control.subarray(0, 4), 0, FRAME, 0, 0, 0, 0];
  const end = reader.remaining > 0 ? [TRAILER] : [];
  return {
    ...{ x, y, width, height },
    milliseconds: 10 * (control[1] | (control[2] << 8)),
    isBlended: true,
    disposal: DISPOSALS[(control[0] >> 2) & 7] ?? "keep",
    stillFile: () => concat(["GIF89a", rest.subarray(0, 4), screen, before, rest, end]),
  };
}

export function readGifAnimation(file: Uint8Array): Animation | undefined {
  const reader = new ByteReader(file, SIGNATURE_BYTES, "little-endian");
  const [screenWidth, screenHeight, start] = [reader.uint(2), reader.uint(2), reader.position];
  skipPalette(reader, reader.bytes(3)[0]);
  const screen = file.subarray(start, reader.position);
  let repetitions = 0;
  function* readFrames(): Generator<Frame> {
    let control: Uint8Array | undefined;
    // A file may lack its trailer, but not the frame that it has announced.
    while (reader.remaining > 0 || control) {
      const introducer = reader.uint(1);
      if (introducer === TRAILER) return;
      if (introducer === FRAME) {
        yield readFrame(reader, screen, control ?? new Uint8Array(4));
        control = undefined;
      } else if (introducer === EXTENSION) {
        const [label, body] = [reader.uint(1), readBlocks(reader)];
        if (label === GRAPHIC_CONTROL) control = concat([body, [0, 0, 0, 0]]);
        const isLoop =
          label === APPLICATION && ["NETSCAPE2.0\x01", "ANIMEXTS1.0\x01"].some((it) => hasText(body, 0, it));
        if (isLoop) repetitions = body[12] | (body[13] << 8) || Infinity;
      }
    }
  }
  const frames = untilDamaged(readFrames());
  if (frames.length < 2) return undefined;
  // As in a still, the screen grows to hold the first frame.
  const [width, height] = [
    Math.max(screenWidth, frames[0].x + frames[0].width),
    Math.max(screenHeight, frames[0].y + frames[0].height),
  ];
  checkImageSize("GIF", width, height);
  return { width, height, repetitions, frames };
}
