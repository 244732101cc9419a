import { bytesOf, changedArea, cropped, ONE_PIXEL, overlay } from "../animation/changes.ts";
import { type AnimationSettings, type AnimationWriter, Clock } from "../animation/writer.ts";
import { bigEndian, concat } from "../bytes.ts";
import { pixelWords } from "../raster.ts";
import { ColorType, chunk, SIGNATURE } from "./chunks.ts";
import { compressRgba } from "./compact.ts";

const MOST_NUMERATOR = 65_535;
const KEEP = 0;

/** In seconds. */
function delayFraction(milliseconds: number): number[] {
  const [numerator, denominator] =
    milliseconds <= MOST_NUMERATOR ? [milliseconds, 1000] : [Math.round(milliseconds / 10), 100];
  return [...bigEndian(numerator, 2), ...bigEndian(denominator, 2)];
}

/** Every frame has alpha, since the header speaks for them all. */
export class ApngWriter implements AnimationWriter {
  readonly #settings: AnimationSettings;
  readonly #clock = new Clock(1);
  /** Two for each frame. */
  readonly #chunks: Uint8Array[] = [];
  #screen: Uint32Array | undefined;

  constructor(settings: AnimationSettings) {
    this.#settings = settings;
  }

  add(rgba: Uint8Array, milliseconds: number): void {
    const { width, height, effort } = this.#settings;
    const [screen, words] = [this.#screen, pixelWords(rgba)];
    const area = screen ? (changedArea(screen, words, width) ?? ONE_PIXEL) : { x: 0, y: 0, width, height };
    const compress = (part: Uint32Array): Uint8Array => compressRgba({ ...area, data: bytesOf(part) }, { effort });
    const part = cropped(words, width, area);
    const changes = screen && overlay(cropped(screen, width, area), part);
    const [replacing, blended] = [compress(part), changes && compress(changes)];
    const stream = blended && blended.length < replacing.length ? blended : replacing;
    // The first frame's pixels are the still image's, and have no number in the sequence.
    const sequence = Math.max(this.#chunks.length - 1, 0);
    const fields = [sequence, area.width, area.height, area.x, area.y].flatMap((field) => bigEndian(field, 4));
    this.#chunks.push(
      chunk("fcTL", fields, delayFraction(this.#clock.ticksFor(milliseconds)), [KEEP, Number(stream === blended)]),
      screen ? chunk("fdAT", bigEndian(sequence + 1, 4), stream) : chunk("IDAT", stream),
    );
    this.#clock.advance(milliseconds);
    this.#screen = words;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const { width, height, plays } = this.#settings;
    const header = chunk("IHDR", bigEndian(width, 4), bigEndian(height, 4), [8, ColorType.RGBA, 0, 0, 0]);
    const control = chunk("acTL", bigEndian(this.#chunks.length / 2, 4), bigEndian(plays, 4));
    return concat([SIGNATURE, header, control, ...this.#chunks, chunk("IEND")]);
  }
}
