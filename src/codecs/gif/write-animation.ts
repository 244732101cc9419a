import { type Area, changedArea, clearArea, cropped, ONE_PIXEL, overlay, union } from "../animation/changes.ts";
import { type AnimationSettings, type AnimationWriter, Clock } from "../animation/writer.ts";
import { MAX_COLORS } from "../encode-options.ts";
import { type IndexedPicture, indexColors, indexExactly } from "../palette/index.ts";
import { checkGifSize, type FrameOptions, joinFrames, withHardEdges, writeFrame } from "./encode.ts";
import { Disposal } from "./format.ts";

const TICK = 10;
/** Browsers show a frame of fewer ticks for a tenth of a second. */
const LEAST_PLAYED_TICKS = 2;
const MOST_TICKS = 65_535;

interface Written {
  readonly bytes: Uint8Array;
  /** The file's own palette, with what this frame adds to it. */
  readonly shared: Uint32Array;
}

/**
 * A frame can only paint, and pixels turn transparent only when the one before is cleared away. So each frame waits
 * to be written until the next has come.
 */
export class GifWriter implements AnimationWriter {
  readonly #settings: AnimationSettings;
  readonly #clock = new Clock(TICK);
  readonly #frames: Uint8Array[] = [];
  /** Entry 0 is transparent. The header is written last, so frames add their colours for as long as there is room. */
  #shared: Uint32Array = Uint32Array.of(0);
  /** What the frames that are written leave on the screen. */
  #screen: Uint32Array | undefined;
  #waiting: { words: Uint32Array; ticks: number; isTooBrief: boolean } | undefined;

  constructor(settings: AnimationSettings) {
    checkGifSize(settings);
    this.#settings = settings;
  }

  add(rgba: Uint8Array, milliseconds: number): void {
    const words = withHardEdges(rgba);
    let ticks = this.#clock.ticksFor(milliseconds);
    // Above 50 frames a second, the only way to keep time is to leave some out.
    if (this.#waiting?.isTooBrief) ticks = Math.min(ticks + this.#waiting.ticks, MOST_TICKS);
    else this.#writeWaiting(words);
    this.#waiting = { words, ticks, isTooBrief: ticks < LEAST_PLAYED_TICKS && milliseconds > TICK };
    this.#clock.advance(milliseconds);
  }

  finish(): Uint8Array<ArrayBuffer> {
    const { plays } = this.#settings;
    if (this.#waiting?.isTooBrief) this.#waiting.ticks = LEAST_PLAYED_TICKS;
    this.#writeWaiting();
    return joinFrames(this.#settings, this.#frames, plays === 1 ? undefined : Math.max(plays - 1, 0), this.#shared);
  }

  #writeWaiting(next?: Uint32Array): void {
    if (!this.#waiting) return;
    const { words, ticks } = this.#waiting;
    const { width, height, effort } = this.#settings;
    const screen = this.#screen;
    const toClear = next && changedArea(words, next, width, true);
    const changed = screen
      ? (changedArea(screen, words, width) ?? toClear ?? ONE_PIXEL)
      : { x: 0, y: 0, width, height };
    const area = union(changed, toClear);
    const options = {
      left: area.x,
      top: area.y,
      delay: ticks,
      disposal: toClear ? Disposal.CLEAR : Disposal.KEEP,
      effort,
    };
    const tries = this.#indexed(cropped(words, width, area), screen && cropped(screen, width, area), area.width);
    const { bytes, shared } = tries
      .map((picture) => this.#written(picture, area, options))
      .reduce((best, other) => (other.bytes.length < best.bytes.length ? other : best));
    this.#frames.push(bytes);
    this.#shared = shared;
    if (toClear) clearArea(words, width, area);
    this.#screen = words;
    this.#waiting = undefined;
  }

  /** The ways to store an area: its changes alone, or all of it. Those that are exact, if any is. */
  #indexed(words: Uint32Array, before: Uint32Array | undefined, width: number): IndexedPicture[] {
    const { colors = MAX_COLORS, dither = false } = this.#settings;
    const changes = before && overlay(before, words);
    const withHoles = changes?.includes(0) ? Math.min(colors + 1, MAX_COLORS) : colors;
    const exact = [changes && indexExactly(changes, withHoles), indexExactly(words, colors)].filter((it) => !!it);
    return exact.length > 0 ? exact : [indexColors(changes ?? words, width, withHoles, dither)];
  }

  #written({ palette, indices }: IndexedPicture, area: Area, options: FrameOptions): Written {
    const merged = Uint32Array.from(new Set([...this.#shared, ...palette]));
    if (merged.length <= MAX_COLORS) {
      const moved = Uint8Array.from(palette, (word) => merged.indexOf(word));
      const picture = { palette: merged, indices: indices.map((index) => moved[index]) };
      return { bytes: writeFrame(area, picture, { ...options, transparent: 0 }, true), shared: merged };
    }
    // Some readers clear a frame to the background colour unless it has a transparent entry.
    const needsHole = options.disposal === Disposal.CLEAR && palette.length < MAX_COLORS && !palette.includes(0);
    const own = needsHole ? Uint32Array.of(...palette, 0) : palette;
    const transparent = own.includes(0) ? own.indexOf(0) : undefined;
    return { bytes: writeFrame(area, { palette: own, indices }, { ...options, transparent }), shared: this.#shared };
  }
}
