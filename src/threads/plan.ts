// Guesses what a frame will cost, and divides it into windows. The guesses steer only the speed, never a pixel.
import { bandHeight } from "../codecs/png/bands.ts";
import { climbOf } from "../geometry/climb.ts";
import type { PathData } from "../geometry/path.ts";
import { spreadsInk } from "../list/effects.ts";
import { Command, Field, NONE } from "../list/layout.ts";
import { Player } from "../list/play.ts";
import { pixelBytesOf } from "../render/format.ts";
import { LONG_PATH } from "../render/outlined-path.ts";
import { smoothingOf } from "../render/texture.ts";
import { once } from "../support/once.ts";
import type { Frame, Product } from "./frame.ts";

// In milliseconds, as measured on one core of a server.
const PER_COMMAND = 1e-3;
const PER_RUN_OR_IMAGE = 4e-3;
/** Outlining a path costs this for each of its numbers, and this for each pixel of its width and height. */
const PER_PATH_NUMBER = 4e-5;
const PER_PATH_PIXEL = 2e-5;
const STROKE_FACTOR = 2.5;
/** One line has no curve to divide, however long it is. */
const LINE_NUMBERS = 6;
/** A path that meets each of its rows this often is sampled, at this cost for each meeting. */
const TANGLED = 256;
const PER_SAMPLED_ROW = 1e-4;
/** This many numbers at its start stand for all of it. */
const SURVEYED_NUMBERS = 192;
const PER_PAINTED_PIXEL = 1.5e-7;
const PER_SHADED_PIXEL = 1e-6;
/** Of either pixel format. */
const PER_BICUBIC_PIXEL = 1e-5;
const PER_BLURRED_PIXEL = 5e-6;
const PER_MADE_PIXEL: Record<Product["kind"], number> = { pixels: 0, bands: 3e-6, file: 1e-5 };

/** A window is at most this large where it can be, so that it stays in the cache. */
const WINDOW_BYTES = 2 ** 22;
/** An outline or a blur is made again in each window that it reaches. That may add this share to a window's cost. */
const MOST_REPEATED_SHARE = 0.5;
/** The same, for a cut that only evens out the threads' work. */
const MOST_SPARE_SHARE = 0.05;

interface Costs {
  readonly total: number;
  readonly ofBands: Float64Array;
  /** For each band, the cost of the outlines and blurs that reach into it from above. */
  readonly ofCuts: Float64Array;
}

function samplingOf({ path, toDevice }: ReturnType<Player["pathOf"]>, rows: number, height: number): number {
  const start = { data: path.data, length: SURVEYED_NUMBERS, hull: path.hull };
  const climb = (climbOf(start, toDevice, height) * path.length) / SURVEYED_NUMBERS;
  return climb > TANGLED * rows ? PER_SAMPLED_ROW * climb : 0;
}

/** The commands are read only if an answer depends on them. */
export class Plan {
  readonly bandCount: number;
  readonly #frame: Frame;
  readonly #kind: Product["kind"];
  readonly #bandHeight: number;
  readonly #costs = once(() => this.#findCosts());

  constructor(frame: Frame, kind: Product["kind"]) {
    this.#frame = frame;
    this.#kind = kind;
    this.#bandHeight = kind === "file" ? frame.height : bandHeight(frame.width);
    this.bandCount = Math.ceil(frame.height / this.#bandHeight);
  }

  /** In milliseconds, on one thread. */
  get cost(): number {
    return this.#costs().total;
  }

  /**
   * The rows where windows meet, from 0 to the height. Few windows repeat few outlines, and small ones let the threads
   * finish together, so each takes a share of what is left (guided self-scheduling, Polychronopoulos and Kuck, 1987).
   */
  windowEdges(threads: number): number[] {
    const { width, height, format } = this.#frame;
    const mostBands = WINDOW_BYTES / (this.#bandHeight * width * pixelBytesOf(format));
    if (threads === 1 && this.bandCount <= mostBands) return [0, height];
    const { total, ofBands, ofCuts } = this.#costs();
    const share = threads === 1 ? Infinity : 1 / (threads + 1);
    const edges = [0];
    let [left, cost, count] = [total, 0, 0];
    for (let band = 1; band < this.bandCount; band++) {
      cost += ofBands[band - 1];
      const reached = cost + ofBands[band] / 2;
      const isFull = ++count + 1 > mostBands || (threads > 1 && reached > total / threads);
      const mostRepeated = isFull ? MOST_REPEATED_SHARE : reached > share * left ? MOST_SPARE_SHARE : -1;
      if (ofCuts[band] > mostRepeated * cost) continue;
      edges.push(band * this.#bandHeight);
      [left, cost, count] = [left - cost, 0, 0];
    }
    return [...edges, height];
  }

  #findCosts(): Costs {
    const { width, height, format, commands } = this.#frame;
    const { headers } = commands;
    const ofBands = new Float64Array(this.bandCount).fill(
      (PER_MADE_PIXEL[this.#kind] * width * height) / this.bandCount,
    );
    const ofCuts = new Float64Array(this.bandCount);
    const pixelWeight = pixelBytesOf(format) / 4;
    const player = new Player(commands);
    let styleAt = NONE;
    let isBlurred = false;
    let isBicubic = false;
    for (let index = 0, at = 0; index < commands.count; index++, at += Field.Count) {
      const top = Math.max(headers[at + Field.Top], 0);
      const bottom = Math.min(headers[at + Field.Bottom], height);
      const columns = Math.min(headers[at + Field.Right], width) - Math.max(headers[at + Field.Left], 0);
      if (top >= bottom || columns <= 0 || headers[at] === Command.EndLayer) continue;
      if (headers[at + Field.Style] !== styleAt) {
        const style = player.styleOf(index);
        styleAt = headers[at + Field.Style];
        isBlurred = spreadsInk(style);
        isBicubic = smoothingOf(style, format) === "high";
      }
      const filtering = isBicubic && this.#isResampled(at) ? PER_BICUBIC_PIXEL : 0;
      const perPixel = filtering + pixelWeight * (isBlurred ? PER_BLURRED_PIXEL : this.#perPixelOf(at));
      const painting = perPixel * columns * (bottom - top);
      const length = this.#pathLengthOf(at);
      const outlining = this.#outliningOf(at, length, columns + bottom - top);
      const sampling = length > 3 * TANGLED ? samplingOf(player.pathOf(index), bottom - top, height) : 0;
      const repeated = (length < LONG_PATH || this.#isDashed(at) ? outlining : 0) + (isBlurred ? painting : 0);
      const first = Math.floor(top / this.#bandHeight);
      const end = Math.ceil(bottom / this.#bandHeight);
      for (let band = first; band < end; band++) {
        ofBands[band] += (outlining + sampling + painting) / (end - first);
        if (band > first) ofCuts[band] += repeated;
      }
    }
    return { total: ofBands.reduce((sum, cost) => sum + cost, 0), ofBands, ofCuts };
  }

  #perPixelOf(header: number): number {
    const { headers, numbers } = this.#frame.commands;
    const paint = headers[header + Field.Paint];
    const isShaded = paint === NONE ? headers[header] === Command.Image : numbers[paint] !== NONE;
    return isShaded ? PER_SHADED_PIXEL : PER_PAINTED_PIXEL;
  }

  /** Whether it is an image that lands wider or narrower than it is. */
  #isResampled(header: number): boolean {
    const { headers, numbers } = this.#frame.commands;
    if (headers[header] !== Command.Image) return false;
    const sourceWidth = numbers[headers[header + Field.Operands] + 3];
    return headers[header + Field.Right] - headers[header + Field.Left] !== sourceWidth;
  }

  /** What a command costs before its first pixel. `size` is its width and height together. */
  #outliningOf(header: number, pathLength: number, size: number): number {
    const command: Command = this.#frame.commands.headers[header];
    if (command === Command.Glyphs || command === Command.Image) return PER_RUN_OR_IMAGE;
    const cost = PER_PATH_NUMBER * pathLength + (pathLength > LINE_NUMBERS ? PER_PATH_PIXEL * size : 0);
    return PER_COMMAND + (command === Command.Stroke ? STROKE_FACTOR * cost : cost);
  }

  #isDashed(header: number): boolean {
    const { headers, numbers } = this.#frame.commands;
    return headers[header + Field.Pen] !== NONE && numbers[headers[header + Field.Pen]] !== NONE;
  }

  #pathLengthOf(header: number): number {
    const { headers, numbers, resources } = this.#frame.commands;
    if (headers[header] !== Command.Fill && headers[header] !== Command.Stroke) return 0;
    const path = numbers[headers[header + Field.Operands]];
    return numbers[path] === NONE ? numbers[path + 1] : (resources[numbers[path]] as PathData).length;
  }
}
