// Animations as other writers make them, with every way to blend a frame and to dispose of it.
import { deflateSync } from "node:zlib";
import { bigEndian, littleEndian } from "../bytes.ts";
import { gif, join, pngChunk, storedFile, words } from "./builders.ts";

const [WIDTH, HEIGHT] = [12, 10];
/** x, y, width, height and disposal, which is 0 to keep, 1 to clear and 2 to restore. */
const FRAMES = [
  [0, 0, WIDTH, HEIGHT, 0],
  [2, 2, 6, 5, 2],
  [4, 0, 5, 8, 1],
  [0, 4, 9, 3, 2],
  [6, 6, 4, 4, 0],
  [0, 0, 3, 3, 1],
];
const indexAt = (frame, x, y) => (frame + x + 2 * y) % 4;

const gifFrames = FRAMES.map(([x, y, width, height, disposal], frame) => {
  const indices = Array.from({ length: width * height }, (_, i) => indexAt(frame, i % width, Math.floor(i / width)));
  const palette = frame === 3 ? [0x111111, 0x777777, 0xeeeeee, 0] : undefined;
  return [x, y, width, height, indices, { palette, transparent: 3, disposal: disposal + 1, delay: 2 + frame }];
});

function apng({ hidesStill }) {
  let sequence = 0;
  const pixels = (frame, width, height) =>
    deflateSync(
      Uint8Array.from({ length: (width + 1) * height }, (_, i) => (i % (width + 1) ? indexAt(frame, i, 0) : 0)),
    );
  const frames = FRAMES.flatMap(([x, y, width, height, disposal], frame) => [
    pngChunk("fcTL", words(sequence++, width, height, x, y), bigEndian(frame + 2, 2), bigEndian(50, 2), [
      disposal,
      frame & 1,
    ]),
    frame === 0 && !hidesStill
      ? pngChunk("IDAT", pixels(frame, width, height))
      : pngChunk("fdAT", words(sequence++), pixels(frame, width, height)),
  ]);
  return join(
    "\x89PNG\r\n\x1a\n",
    pngChunk("IHDR", words(WIDTH, HEIGHT), [8, 3, 0, 0, 0]),
    pngChunk("acTL", words(FRAMES.length, 3)),
    pngChunk("PLTE", [255, 0, 0, 0, 200, 0, 0, 0, 255, 9, 9, 9]),
    pngChunk("tRNS", [255, 128, 60, 0]),
    ...(hidesStill ? [pngChunk("IDAT", pixels(9, WIDTH, HEIGHT))] : []),
    ...frames,
    pngChunk("IEND"),
  );
}

function webp() {
  const chunk = (type, ...pieces) => join(type, littleEndian(join(...pieces).length, 4), ...pieces);
  const triples = (...values) => values.flatMap((value) => littleEndian(value, 3));
  const picture = storedFile("lossless-faded.webp").subarray(12);
  const frames = [0, 1, 0, 2, 3, 0].map((flags, frame) =>
    chunk("ANMF", triples(frame, frame & 1, 44, 28, 20 + frame), [flags], picture),
  );
  return chunk(
    "RIFF",
    "WEBP",
    chunk("VP8X", [0x12, 0, 0, 0], triples(59, 35)),
    chunk("ANIM", [0, 0, 0, 0, 2, 0]),
    ...frames,
  );
}

export const ANIMATIONS = {
  "disposals.gif": gif(WIDTH, HEIGHT, [0xff0000, 0x00c800, 0x0000ff, 0], ...gifFrames),
  "disposals.png": apng({ hidesStill: false }),
  "hidden still.png": apng({ hidesStill: true }),
  "disposals.webp": webp(),
};
