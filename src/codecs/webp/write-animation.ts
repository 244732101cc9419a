import { type Area, bytesOf, changedArea, cropped, ONE_PIXEL, overlay, union } from "../animation/changes.ts";
import { type AnimationSettings, type AnimationWriter, Clock } from "../animation/writer.ts";
import { concat, littleEndian } from "../bytes.ts";
import { MAX_COLORS, smallest } from "../encode-options.ts";
import { indexExactly } from "../palette/index.ts";
import { pixelWords } from "../raster.ts";
import {
  chunk,
  Feature,
  FILE_HEADER_BYTES,
  FrameFlag,
  hasAlpha,
  pictureChunks,
  readChunks,
  sizeFields,
  writeFile,
} from "./container.ts";
import { checkWebpSize, encodeWebp } from "./encode.ts";

const TRANSPARENT_BACKGROUND = [0, 0, 0, 0];

/** A frame can only start at even coordinates. */
const aligned = (area: Area): Area => union(area, { ...ONE_PIXEL, x: area.x & ~1, y: area.y & ~1 });

export class WebpWriter implements AnimationWriter {
  readonly #settings: AnimationSettings;
  readonly #clock = new Clock(1);
  readonly #frames: Uint8Array[] = [];
  #screen: Uint32Array | undefined;
  #hasAlpha = false;

  constructor(settings: AnimationSettings) {
    checkWebpSize(settings);
    this.#settings = settings;
  }

  add(rgba: Uint8Array, milliseconds: number): void {
    const { width, height, quality, effort } = this.#settings;
    const [screen, words] = [this.#screen, pixelWords(rgba)];
    const area = screen ? aligned(changedArea(screen, words, width) ?? ONE_PIXEL) : { x: 0, y: 0, width, height };
    const part = cropped(words, width, area);
    const changes = screen && overlay(cropped(screen, width, area), part);
    const tries = [{ pixels: part, quality }, ...(changes?.includes(0) ? [{ pixels: changes, quality }] : [])];
    // Few colours are often smaller kept exactly.
    for (const pixels of quality === 1 ? [] : [part, changes]) {
      if (pixels && indexExactly(pixels, MAX_COLORS)) tries.push({ pixels, quality: 1 });
    }
    const place = [...littleEndian(area.x / 2, 3), ...littleEndian(area.y / 2, 3), ...sizeFields(area)];
    const delay = littleEndian(this.#clock.ticksFor(milliseconds), 3);
    const frame = smallest(tries, ({ pixels, quality }) => {
      const still = encodeWebp({ ...area, colorSpace: "srgb", data: bytesOf(pixels) }, { quality, effort });
      const chunks = readChunks(still, FILE_HEADER_BYTES);
      this.#hasAlpha ||= hasAlpha(chunks);
      return concat(
        chunk("ANMF", place, delay, [pixels === part ? FrameFlag.NOT_BLENDED : 0], ...pictureChunks(chunks)),
      );
    });
    this.#frames.push(frame);
    this.#clock.advance(milliseconds);
    this.#screen = words;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const control = chunk("ANIM", TRANSPARENT_BACKGROUND, littleEndian(this.#settings.plays, 2));
    const features = Feature.ANIMATION | (this.#hasAlpha ? Feature.ALPHA : 0);
    return writeFile(this.#settings, features, [...control, ...this.#frames]);
  }
}
