import { type Animation, type Frame, repetitionsOf, untilDamaged } from "../animation/frames.ts";
import { ByteReader, bigEndian, concat } from "../bytes.ts";
import { ImageFault } from "../raster.ts";
import { chunk, framed, SIGNATURE } from "./chunks.ts";
import { readFrameArea, readHeader } from "./decode.ts";
import { readStream, readUntil } from "./read-chunks.ts";

/** The chunks that say what a frame's samples mean. */
const INHERITED = ["cICP", "iCCP", "sRGB", "gAMA", "cHRM", "PLTE", "tRNS"];
const DISPOSALS = ["keep", "clear", "restore"] as const;
/** In `fcTL`, after its number and its area. */
const DELAY_OFFSET = 20;

export function readPngAnimation(file: Uint8Array): Animation | undefined {
  const { width, height } = readHeader(file);
  const reader = new ByteReader(file, SIGNATURE.length);
  const chunks = readUntil(reader, "IDAT");
  const [control, header] = [chunks.get("acTL"), chunks.get("IHDR")];
  if (control?.length !== 8 || !header) return undefined;
  const [count, plays] = [0, 4].map((at) => new ByteReader(control, at).uint(4));
  if (count === 0) return undefined;
  const inherited = [...chunks].flatMap(([type, body]) => (INHERITED.includes(type) ? framed(type, body) : []));

  const frameOf = (frameControl: Uint8Array | undefined, stream: Uint8Array): Frame => {
    if (!frameControl) throw new ImageFault("a frame's fcTL chunk is missing or damaged");
    const area = readFrameArea(frameControl, width, height);
    const fields = new ByteReader(frameControl, DELAY_OFFSET);
    const [numerator, denominator, disposal, blend] = [2, 2, 1, 1].map((size) => fields.uint(size));
    const ownHeader = () => chunk("IHDR", bigEndian(area.width, 4), bigEndian(area.height, 4), header.subarray(8));
    return {
      ...area,
      milliseconds: (1000 * numerator) / (denominator || 100),
      isBlended: blend !== 0,
      disposal: DISPOSALS[disposal] ?? "keep",
      stillFile: () => concat([SIGNATURE, ownHeader(), ...inherited, ...framed("IDAT", stream)]),
    };
  };
  function* readFrames(): Generator<Frame> {
    const still = readStream(reader, "IDAT");
    if (chunks.has("fcTL")) yield frameOf(chunks.get("fcTL"), still);
    for (let read = Number(chunks.has("fcTL")); read < count; read++) {
      yield frameOf(readUntil(reader, "fdAT").get("fcTL"), readStream(reader, "fdAT"));
    }
  }
  return { width, height, repetitions: repetitionsOf(plays), frames: untilDamaged(readFrames()) };
}
